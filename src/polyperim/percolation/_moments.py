"""The moments of the cluster size in one lattice, as series in p, from perimeter polynomials."""

from collections import Counter
from collections.abc import Mapping, Sequence

from polyperim._errors import CheckError
from polyperim._formulas.sum_rule import partial_sum, term
from polyperim._kinds.table import Entry


def by_size(
    k: int, order: int, known: Sequence[Mapping[int, int]], per_site: int, beyond: int | None
) -> list[int]:
    """The coefficients of sum_n n^k p^(n-1) P_n(1-p), where n counts cells or edges.

    The order p^r needs P_1..P_(r-1), the total and the mean perimeter of size r, and the total of
    size r + 1. For k = 1 the sum is `per_site`, the cells or edges of the lattice per site, and
    this gives two of these three. So `known` must reach P_r, or P_(r-1) with that last total as
    `beyond`.
    """
    result = []
    for r in range(order + 1):
        # `rest` is what the sizes past the tables add for k = 1, and `shares` splits it by size.
        rest = (0 if r else per_site) - partial_sum(known, r)
        if r > len(known) and beyond is not None:
            shares = {r: rest - (r + 1) * beyond, r + 1: (r + 1) * beyond}
        else:
            shares = {r + 1: rest}
        if (r < len(known) and rest) or any(share % n for n, share in shares.items()):
            raise CheckError(f"the tables break the sum rule at order p^{r}")
        past = sum(share // n * n**k for n, share in shares.items())
        result.append(partial_sum(known, r, k) + past)
    return result


def by_vertices(k: int, order: int, animals: Sequence[Entry]) -> list[int]:
    """The coefficients of sum v^k p^e (1-p)^t, from the bond animals with e = 0..order edges."""
    result = [0] * (order + 1)
    for entry in animals:
        weighted: Counter[int] = Counter()
        for (v, t), count in entry.counts.items():
            weighted[t] += v**k * count
        for r in range(entry.size, order + 1):
            result[r] += term(weighted, r - entry.size)
    return result
