"""Jobs, numbers and rules, and the integer problem that the engines see."""
