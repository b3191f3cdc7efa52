from polyperim._cli.searching import searching_command

command = searching_command(
    "count",
    "Polycubes or bond animals of size N: fixed, free or one-sided, trees, by contacts or box.",
)
