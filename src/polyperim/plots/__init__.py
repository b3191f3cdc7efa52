"""Pictures of tables and shapes. Each function draws on `ax`, or a new figure, and returns it."""

from importlib.util import find_spec

if find_spec("matplotlib") is None:
    raise ImportError(
        'pictures need matplotlib: run `pip install ".[plot]"` in a clone of polyperim'
    )

from polyperim.plots._counts import cluster_numbers, distribution, heat_map
from polyperim.plots._shapes import gallery, shape
from polyperim.plots._thresholds import both_thresholds, thresholds

__all__ = [
    "both_thresholds",
    "cluster_numbers",
    "distribution",
    "gallery",
    "heat_map",
    "shape",
    "thresholds",
]
