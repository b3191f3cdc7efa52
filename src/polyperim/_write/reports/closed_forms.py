"""The report of `formula`."""

from collections.abc import Iterator
from dataclasses import dataclass

from polyperim._errors import InputError
from polyperim._model.closed_form import ClosedForm
from polyperim._model.expression import TEXT
from polyperim._write import text
from polyperim._write.report import Formula, IntegerSequence, Report


@dataclass(frozen=True)
class ClosedFormReport(Report):
    """The form itself, or its values at `sizes`."""

    name = "closed-form"
    columns = ("n", "i", "count")
    form: ClosedForm
    sizes: range | None

    def _values(self) -> dict[int, int]:
        if self.sizes is None:
            raise InputError("this format holds values, not a formula: add --at N")
        return {n: self.form(n) for n in self.sizes}

    def rows(self) -> Iterator[tuple[int, ...]]:
        values = {} if self.sizes is None else self._values()
        return ((n, n - self.form.k, value) for n, value in values.items() if value)

    def details(self) -> dict[str, object]:
        form = self.form
        return {
            "k": form.k,
            "formula": TEXT.write(form._expression()),
            "coefficients": list(map(str, form.coefficients)),
            "proved": form.proved,
            "confirmations": form.confirmations,
        }

    def formulas(self) -> list[Formula]:
        k, note = self.form.k, self.form.status
        if self.sizes is None:
            name = f"DX(n,n-{k})"
            return [Formula(name, rf"\mathrm{{DX}}(n,n-{k})", self.form._expression(), note, "n")]
        return [
            Formula(
                f"DX({n},{n - k})",
                rf"\mathrm{{DX}}({n},{n - k})",
                value,
                note if n == self.sizes[-1] else "",
            )
            for n, value in self._values().items()
        ]

    def text(self) -> str:
        return "\n".join(map(text.equation, self.formulas()))

    def sequence(self) -> IntegerSequence:
        k, values = self.form.k, self._values()
        comments = [
            f"polyperim: diagonal-totals k={k}",
            f"a(n) = DX(n,n-{k}), from a closed form: {self.form.status}.",
        ]
        return IntegerSequence(comments, min(values), list(values.values()))
