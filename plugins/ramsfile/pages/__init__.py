"""What each page says, written once for the site and the report."""
