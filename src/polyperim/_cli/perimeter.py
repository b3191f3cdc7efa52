from polyperim._cli.searching import searching_command

command = searching_command(
    "perimeter",
    "The perimeter polynomial of size N, for sites or bonds, in every dimension or one.",
)
