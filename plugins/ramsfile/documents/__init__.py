"""One frozen, typed class for each kind of document. `kinds.py` lists them."""
