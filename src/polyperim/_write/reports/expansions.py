"""The output of `expansion`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from polyperim._model.expression import polynomial
from polyperim._write import text
from polyperim._write.report import Cell, Formula, Report
from polyperim.percolation._expansions import Term


@dataclass(frozen=True)
class ExpansionReport(Report):
    name = "expansion"
    columns = ("k", "coefficient", "status")
    quantity: str  # "threshold", "bond-threshold" or "growth"
    terms: Sequence[Term]

    def rows(self) -> Iterator[tuple[Cell, ...]]:
        return ((term.k, term.coefficient, term.status) for term in self.terms)

    def details(self) -> dict[str, object]:
        return {"quantity": self.quantity}

    def formulas(self) -> list[Formula]:
        threshold = self.quantity != "growth"
        names = ("p_c", "p_c") if threshold else ("log(lambda/sigma)", r"\log(\lambda/\sigma)")
        terms = {-term.k: term.coefficient for term in self.terms}
        note = f"sigma = 2d - 1; not proved; last term {self.terms[-1].status}"
        return [Formula(*names, polynomial(terms, "sigma", descending=True), note)]

    def text(self) -> str:
        title = f"{self.formulas()[0].name} = sum of coefficient / sigma^k, with sigma = 2d - 1"
        if self.quantity == "bond-threshold":
            title = f"For bonds, {title}"
        return f"{title}\n{text.columns(self.columns, self.rows(), left=[2])}"
