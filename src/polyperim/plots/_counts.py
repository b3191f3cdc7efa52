"""Pictures of the counts, and of what follows from them."""

from collections.abc import Iterable, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.ticker import MaxNLocator

from polyperim import percolation
from polyperim._errors import InputError
from polyperim._model.polynomial import PerimeterPolynomial
from polyperim._model.tables import ProperTable
from polyperim.plots._style import axes_or_new, curve, finish


def _labelled(
    polynomials: Iterable[PerimeterPolynomial],
) -> tuple[list[tuple[str, PerimeterPolynomial]], str]:
    """What varies goes in the legend, and what does not in the title."""
    found = list(polynomials)
    if not found or not all(found):
        raise InputError("give at least one polynomial, and no empty one")
    one_size, one_dim = len({p.n for p in found}) == 1, len({p.dim for p in found}) == 1
    if one_size:
        return [(f"$d = {p.dim}$", p) for p in found], f", $n = {found[0].n}$"
    if one_dim:
        return [(f"$n = {p.n}$", p) for p in found], f", $d = {found[0].dim}$"
    return [(f"$n = {p.n}$, $d = {p.dim}$", p) for p in found], ""


def distribution(polynomials: Iterable[PerimeterPolynomial], ax: Axes | None = None) -> Axes:
    """The share of polycubes with each perimeter. Across dimensions, t is counted from 2dn."""
    curves, common = _labelled(polynomials)
    ax = axes_or_new(ax)
    shifted = len({p.dim for _, p in curves}) > 1
    for index, (label, p) in enumerate(curves):
        span = range(min(p), max(p) + 1)  # a perimeter that no polycube has leaves a gap
        origin = 2 * p.dim * p.n if shifted else 0
        shares = [p.get(t, np.nan) / p.total for t in span]
        ax.plot([t - origin for t in span], shares, label=label, **curve(index))
    ax.set_yscale("log")
    ax.xaxis.set_major_locator(MaxNLocator(integer=True))
    x = "perimeter less the cells' faces, $t - 2dn$" if shifted else "perimeter $t$"
    return finish(ax, f"Distribution of the perimeter{common}", x, "share of fixed polycubes")


def heat_map(table: ProperTable, ax: Axes | None = None) -> Axes:
    """G(i; n,t), with t counted from 2in so that the rows line up."""
    cells = {(i, t - 2 * i * table.n): g for i, row in table.items() for t, g in row.items()}
    if not cells:
        raise InputError("the table is empty")
    rows, columns = (range(min(values), max(values) + 1) for values in zip(*cells, strict=True))
    counts = [[float(cells.get((i, x), np.nan)) for x in columns] for i in rows]
    ax = axes_or_new(ax)
    edges = [np.arange(span.start, span.stop + 1) - 0.5 for span in (columns, rows)]
    norm = LogNorm(1, max(10.0, *map(float, cells.values())))
    mesh = ax.pcolormesh(*edges, counts, norm=norm, cmap="viridis", rasterized=True)
    ax.figure.colorbar(mesh, ax=ax, label="fixed polycubes, $G(i;\\, n, t)$")
    ax.set(
        title=f"Polycubes of size $n = {table.n}$",
        xlabel="perimeter less the cells' faces, $t - 2in$",
        ylabel="proper dimension $i$",
        yticks=rows,
    )
    ax.xaxis.set_major_locator(MaxNLocator(integer=True))
    return ax


def cluster_numbers(polynomials: Iterable[PerimeterPolynomial], ax: Axes | None = None) -> Axes:
    """p^n P_n(1-p), the number of clusters per site, against p."""
    curves, common = _labelled(polynomials)
    ax = axes_or_new(ax)
    top = min(0.99, 3.5 * max(p.n / (p.n + max(p)) for _, p in curves))  # well past every peak
    probabilities = [top * step / 200 for step in range(1, 201)]
    peaks = []
    for index, (label, p) in enumerate(curves):
        values = [percolation.cluster_number(p, x) for x in probabilities]
        ax.plot(probabilities, values, label=label, markevery=10, **curve(index))
        peaks.append(max(values))
    ax.set(yscale="log", xlim=(0, top), ylim=(max(min(peaks) / 1e3, 1e-300), 2 * max(peaks)))
    return finish(ax, f"Clusters per site{common}", "occupation probability $p$", "$p^n P_n(1-p)$")


def thresholds(dims: Sequence[int] = range(2, 14), ax: Axes | None = None) -> Axes:
    """Estimates of p_c, and the partial sums of its expansion; both times sigma = 2d - 1."""
    if not dims:
        raise InputError("give at least one dimension")
    sigmas = np.array([2.0 * d - 1 for d in dims])
    found = np.array([percolation.estimate(d).threshold[:2] for d in dims]).T * sigmas
    ax = axes_or_new(ax)
    grid = np.geomspace(max(min(dims) - 0.2, 0.9), max(dims) + 0.2, 300)
    partial = np.zeros_like(grid)
    for index, term in enumerate(percolation.threshold_expansion()):
        partial = partial + float(term.coefficient) / (2 * grid - 1) ** (term.k - 1)
        style = curve(index)
        style.update(markevery=(4 * index, 40), markersize=3)
        ax.plot(grid, partial, label=f"up to $\\sigma^{{-{term.k}}}$", **style)
    ax.errorbar(
        dims,
        found[0],
        found[1],
        fmt="o",
        color="black",
        markerfacecolor="white",
        capsize=2,
        label="Dlog Padé",
        zorder=3,
    )
    height = max(found[0].max() - 1, 1e-9)
    ax.set_ylim(1 - 0.08 * height, 1 + 1.25 * height)
    ax.xaxis.set_major_locator(MaxNLocator(integer=True))
    title = "The site threshold, and its expansion in $1/\\sigma$"
    return finish(ax, title, "dimension $d$", "$\\sigma\\, p_c$, where $\\sigma = 2d - 1$")
