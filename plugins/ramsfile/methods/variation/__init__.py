"""How figures vary: with time, and from trial to trial."""
