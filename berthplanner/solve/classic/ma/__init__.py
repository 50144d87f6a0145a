"""Ma and Chung (2018): a three-level genetic algorithm with crane shifting."""
