"""The ways in which a change lowers the bar, apart from a figure that gets worse."""
