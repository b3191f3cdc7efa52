"""Users' files to values. Anything ambiguous is an error that names the line and the cause."""

JSON_VERSION = 1  # of the tables that we write
