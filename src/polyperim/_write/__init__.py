"""Values to reports, and reports to each output format."""
