"""The report of `tree`."""

from collections.abc import Iterator
from dataclasses import dataclass

from polyperim import trees
from polyperim._write.report import Cell, Report


@dataclass(frozen=True)
class TreeReport(Report):
    name = "tree"
    columns = ("label", "from", "to")
    tree: trees.EdgeLabelledTree

    def rows(self) -> Iterator[tuple[Cell, ...]]:
        """The edges, with the vertices named as in the code."""
        edges = trees.decode(trees.encode(self.tree)).edges
        return ((label, int(str(u)), int(str(v))) for label, (u, v) in enumerate(edges))

    def details(self) -> dict[str, object]:
        tree = self.tree
        return {
            "n": tree.n,
            "code": trees.encode(tree),
            "degrees": tree.degrees,
            "t1": trees.t1(tree.degrees),
        }

    def text(self) -> str:
        tree = self.tree
        return "\n".join(
            [
                f"code: {' '.join(map(str, trees.encode(tree))) or '(empty)'}",
                f"edges: {' '.join(f'{u}-{v}:{label}' for label, (u, v) in enumerate(tree.edges))}",
                f"degrees: {' '.join(map(str, tree.degrees))}",
                f"perimeter in Z^{tree.n - 1}: {trees.t1(tree.degrees)}",
            ]
        )
