"""Whether a report or a site is what its revision gives."""
