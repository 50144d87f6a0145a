"""What a plan means: indicators, differences, explanations and simulation."""
