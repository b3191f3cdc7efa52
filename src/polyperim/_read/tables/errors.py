"""Errors after which a file may be read again with other options."""

from polyperim._errors import InputError


class UnsaidError(InputError):
    """Neither the file nor the options say what a sequence counts."""


class ContradictionError(InputError):
    """The file denies an option, which is named by its field of `Options`."""

    def __init__(self, message: str, option: str = "holds") -> None:
        super().__init__(message)
        self.option = option


def located(error: InputError, where: str) -> InputError:
    """The same error, with a file or a line before its message."""
    error.args = (f"{where}: {error}",)
    return error
