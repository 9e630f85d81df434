"""One module for each format of source file. `table.py` chooses between them."""
