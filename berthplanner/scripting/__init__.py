"""What the package offers a script, beyond what the window and the commands share."""
