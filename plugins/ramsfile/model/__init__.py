"""Documents joined into one RAMS file: ids, inheritance and references resolved."""
