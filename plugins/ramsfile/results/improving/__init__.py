"""What to improve: the steps that can be taken, and what each does to the figures."""
