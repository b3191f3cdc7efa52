import subprocess
import sys

import matplotlib as mpl
import pytest

from polyperim import Polycube, plots
from support import searched

mpl.use("agg")

MAGIC = {"png": b"\x89PNG", "svg": b"<?xml", "pdf": b"%PDF"}


@pytest.fixture(autouse=True)
def close_figures():
    yield
    mpl.pyplot.close("all")


@pytest.mark.parametrize(
    ("line", "suffix"),
    [
        ("plot distribution 8 --dim 2..4", "png"),
        ("plot distribution 1,5 --dim 1000000", "svg"),
        ("plot table 9", "pdf"),
        ("plot table 1", "png"),
        ("plot clusters 3,6 --dim 2,3", "svg"),
        ("plot threshold --dim 3..5", "png"),
        ("plot distribution 6 --dim 2,3 --bond", "png"),
        ("plot table 6 --bond", "png"),
        ("plot clusters 2,4 --dim 2 --bond", "png"),
        ("plot threshold --dim 7,8 --bond", "png"),
        ("plot threshold --dim 7,8 --both", "png"),
        ("shapes 4 --dim 3 --free", "pdf"),
        ("shapes 3 --dim 1", "png"),
        ("shapes 4 --dim 4 --free", "svg"),
    ],
)
def test_commands_write_pictures(cli, tmp_path, line, suffix):
    path = tmp_path / f"picture.{suffix}"
    assert cli(line, "--output", path).code == 0
    assert path.read_bytes().startswith(MAGIC[suffix])


def test_curves_show_the_data_and_differ_without_colour():
    polynomials = [searched(n).in_dimension(2) for n in (3, 4)]
    ax = plots.distribution(polynomials)
    assert ax.lines[0].get_xydata().tolist() == [[7, 4 / 6], [8, 2 / 6]]
    assert len({line.get_marker() for line in ax.lines}) == 2
    assert ax.get_xlabel() != "" != ax.get_ylabel()
    assert plots.heat_map(searched(4)).collections[0].get_array().sum() == 50


def test_no_marker_stands_between_two_lattices():
    marked = [line for line in plots.thresholds([7, 8]).lines if line.get_marker() != "None"]
    assert {d for line in marked for d in line.get_xdata()} == {7, 8}


def test_shapes_show_their_sites_or_their_graph():
    ell = Polycube([(0, 0), (0, 1), (1, 0)])
    assert len(plots.shape(ell).collections[0].get_paths()) == 3 + 7
    assert len(plots.shape(ell, dim=3).collections[0].get_paths()) == 3 * (3 + 13)
    assert sorted(text.get_text() for text in plots.shape(ell, dim=4).texts) == ["0", "1"]


def test_without_matplotlib_the_error_gives_the_command(tmp_path):
    hide = (
        "import sys; sys.modules['matplotlib'] = None; from polyperim._cli.main import main; main()"
    )
    line = [sys.executable, "-c", hide, "plot", "table", "5", "-o", tmp_path / "a.png"]
    done = subprocess.run(line, capture_output=True, text=True, check=False)
    assert done.returncode == 2
    assert 'pip install ".[plot]"' in done.stderr
