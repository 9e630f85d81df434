"""Results and pages in the formats that users take away."""
