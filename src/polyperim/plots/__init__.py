"""Pictures of tables and shapes. Each function draws on `ax`, or a new figure, and returns it."""

from importlib.util import find_spec

if find_spec("matplotlib") is None:
    raise ImportError(
        'pictures need matplotlib: run `pip install ".[plot]"` in a clone of polyperim'
    )

from polyperim.plots._counts import cluster_numbers, distribution, heat_map, thresholds
from polyperim.plots._shapes import gallery, shape

__all__ = ["cluster_numbers", "distribution", "gallery", "heat_map", "shape", "thresholds"]
