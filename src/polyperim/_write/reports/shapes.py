"""The report of `shape`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from polyperim import trees
from polyperim._model.polycube import Polycube
from polyperim._write.report import Cell, Report


def _tree_facts(shape: Polycube) -> tuple[str, str, str]:
    """The pattern, the spanning tree and its code; each empty where there is none."""
    k = shape.n - shape.proper_dim
    if shape.n < 2 or k > 2:
        return "", "", ""
    tree, _ = trees.spanning_tree(shape)
    pattern = trees.pattern(shape) if k == 2 else ""
    if pattern.startswith("xy"):
        pattern += " folded" if trees.is_folded(shape) else " straight"
    edges = " ".join(f"{u}-{v}:{label}" for label, (u, v) in enumerate(tree.edges))
    return pattern, edges, " ".join(map(str, trees.encode(tree))) if shape.n > 2 else ""


@dataclass(frozen=True)
class ShapeReport(Report):
    name = "shape"
    columns = ("n", "i", "proper_perimeter", "d", "perimeter", "loops", "pattern", "tree", "code")
    shapes: Sequence[Polycube]
    dim: int | None

    def rows(self) -> Iterator[tuple[Cell, ...]]:
        for shape in self.shapes:
            i, d = shape.proper_dim, shape.dim if self.dim is None else self.dim
            yield (
                shape.n,
                i,
                shape.perimeter(i),
                d,
                shape.perimeter(d),
                shape.loops,
                *_tree_facts(shape),
            )

    def text(self) -> str:
        paragraphs = []
        for n, i, own, d, perimeter, loops, pattern, edges, code in self.rows():
            facts = {
                "size": n,
                "proper dimension": i,
                f"perimeter in Z^{i}": own,
                f"perimeter in Z^{d}": perimeter,
                "loops": loops,
                "pattern": pattern,
                "spanning tree": edges,
                "code": code or ("(empty)" if n == 3 else ""),
            }
            paragraphs.append("\n".join(f"{name}: {x}" for name, x in facts.items() if x != ""))
        return "\n\n".join(paragraphs) or "no shapes"
