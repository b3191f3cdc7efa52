"""Users' tables. Each form of file has a reader, which puts its rows on a `Sheet`."""
