"""Users' files to values. Anything ambiguous is an error that names the line and the cause."""
