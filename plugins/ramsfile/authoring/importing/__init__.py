"""Documents from spreadsheets."""
