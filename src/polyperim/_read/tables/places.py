"""Where a row belongs, by the file and by the options."""

from polyperim._errors import InputError, whole_number
from polyperim._model.polynomial import MAX_DIM
from polyperim._read.tables.context import Options
from polyperim._read.tables.errors import ContradictionError
from polyperim._read.tables.limits import MAX_SIZE, check_entries


class Places:
    """Settles each size, dimension and so on between a file and the options."""

    _NAMES = (
        ("n", "the size", "--size"),
        ("d", "the dimension", "--dim"),
        ("k", "the diagonal", "--diagonal"),
        ("moment", "the moment", "--moment"),
    )

    def __init__(self, options: Options) -> None:
        self.given: dict[str, int] = {
            name: value for name, *_ in self._NAMES if (value := getattr(options, name)) is not None
        }
        self.used: set[str] = set()
        self.unit = "line"  # what the rows of this file are called
        self._entries = 0

    def settle(self, name: str, found: int | None, default: int | None = None) -> int:
        """The file's value, or else the option's."""
        if found is not None and name not in self.given:
            return found
        self.used.add(name)
        value = self.given.get(name, default)
        if value is not None and found in (None, value):
            return value
        what, option = next(words for each, *words in self._NAMES if each == name)
        if value is None:
            raise InputError(f"the file does not give {what}: pass {option}")
        stated = whole_number(what, found, -MAX_SIZE, MAX_DIM)
        problem = f"the file gives {what} as {stated}, which contradicts {option} {value}"
        raise ContradictionError(problem, name)

    def unused(self) -> list[str]:
        return [option for name, _, option in self._NAMES if name in self.given.keys() - self.used]

    def count_entry(self) -> None:
        self._entries += 1
        check_entries(self._entries)

    def conflict(self, line: int) -> InputError:
        return InputError(f"it conflicts with {self.unit} {line}: one entry, two values")
