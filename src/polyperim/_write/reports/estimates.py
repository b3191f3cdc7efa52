"""The output of `estimate`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import floor, log10

from polyperim._write import text
from polyperim._write.report import Cell, Formula, Report
from polyperim.percolation._estimates import Estimate, Estimates


@dataclass(frozen=True)
class EstimatesReport(Report):
    name = "estimate"
    columns = ("d", "quantity", "value", "spread", "samples")
    results: Sequence[Estimates]
    bond: bool = False

    def details(self) -> dict[str, object]:
        return {"model": "bond"} if self.bond else {}

    @staticmethod
    def _named(result: Estimates) -> Iterator[tuple[str, Estimate]]:
        return zip(("p_c", "gamma", "lambda", "theta"), result[3:], strict=True)

    def rows(self) -> Iterator[tuple[Cell, ...]]:
        return ((x.dim, name, *found) for x in self.results for name, found in self._named(x))

    def formulas(self) -> list[Formula]:
        return [
            Formula(
                f"{name}(d={x.dim})",
                f"{name}({x.dim})" if name == "p_c" else rf"\{name}({x.dim})",
                _rounded(found)[0],
                f"spread {_rounded(found)[1]}",
            )
            for x in self.results
            for name, found in self._named(x)
        ]

    def text(self) -> str:
        model, size = ("Bonds of ", "e") if self.bond else ("", "n")
        return (
            "\n\n".join(
                f"{model}Z^{x.dim}, from the series up to p^{x.order} and the totals up to "
                f"{size} = {x.size}\n"
                + text.columns(
                    ("", "estimate", "spread", "approximants"),
                    ((name, *_rounded(e), e.samples) for name, e in self._named(x)),
                    left=[0, 1, 2],
                )
                for x in self.results
            )
            + "\nThe spread is among approximants, and does not bound the error."
        )


def _rounded(found: Estimate) -> tuple[str, str]:
    """The value and the spread, to the second digit of the spread."""
    scale = max(found.spread, abs(found.value) * 1e-10) or 1
    places = max(0, 1 - floor(log10(scale)))
    return f"{found.value:.{places}f}", f"{found.spread:.{places}f}"
