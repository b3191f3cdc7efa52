import subprocess
import sys
from pathlib import Path

import pytest

import polyperim
from polyperim._cli.main import COMMANDS


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("perimeter 0", "at least 1"),
        ("perimeter -3", "negative"),
        ("perimeter 2.5", "whole number or a range"),
        ("perimeter 9..3", "is empty"),
        ("perimeter 20", "limit of the search, which is 19"),
        ("perimeter 1..999999999999", "limit"),
        ("perimeter 5 --dim 0", "dimension must be at least 1"),
        ("perimeter 5 --dim -1", "dimension must be at least 1"),
        ("perimeter 5 --dim x", "the dimension must be a whole number"),
        ("perimeter 5 --threads 0", "threads"),
        ("perimeter 5 --format xml", "xml"),
        ("perimeter 5 --colour", "--colour"),
        ("perimeter 17 --format bfile", "one sequence"),
        ("perimeter 17 --output no/such/file", "does not exist"),
        ("perimeter 5 --shard 4/4", "no shard 4/4"),
        ("perimeter 5 --shard half", "I/M"),
        ("count 28 --dim 3", "27 in dimension 3"),
        ("count", "N"),
        ("diagonal 20 5", "`perimeter`"),
        ("diagonal 1..401 2", "limit"),
        ("diagonal 5 0", "at least 1"),
        ("formula 3 --format csv", "--at"),
        ("series 18 --format bfile", "--dim"),
        ("series 5 --dim 0", "dimension"),
        ("expansion threshold --order 30", "out of reach"),
        ("expansion growth --order 30", "out of reach"),
        ("clusters 17 --dim 9 --p 1.5", "from 0 to 1"),
        ("clusters 17 --dim 9999", "limit"),
        ("clusters 4 --dim 2 --p 1/0", "fraction"),
        ("estimate --dim 3 --order 2", "at least 8"),
        ("plot table 5 --output a.jpg", ".png"),
        ("tree encode a-b:0 b-c:0", "used twice"),
        ("tree decode 9", "at most 3"),
        ("shapes 3 --dim 4 --format pcube", "3 dimensions"),
        ("shape no-such-file", "no-such-file: cannot read"),
        ("polish", "polish"),
    ],
)
def test_bad_requests_exit_2_and_name_the_cause(cli, line, message):
    outcome = cli(line)
    assert (outcome.code, outcome.out) == (2, "")
    assert message in outcome.err


def test_every_command_has_help(cli):
    overview = cli("--help").out
    for name in COMMANDS:
        assert name in overview
        assert "Usage" in cli(name, "--help").out
    assert cli("--version").out.startswith("polyperim 0.")


def test_quiet_leaves_only_the_result(cli):
    assert cli("count 5 --dim 2 --quiet").err == ""


def test_tree_commands_invert_each_other(cli):
    drawn = cli("tree random 12 --seed 5").out
    code, edges = (line.split(": ")[1] for line in drawn.splitlines()[:2])
    assert cli(f"tree decode {code}").out == cli(f"tree encode {edges}").out == drawn


def test_assemble_uses_the_users_files(cli, tmp_path):
    paths = [tmp_path / f"d{d}.csv" for d in (2, 3, 4, 5)]
    for d, path in enumerate(paths, 2):
        cli(f"perimeter 9 --dim {d} --format csv --output", path)
    outcome = cli("assemble", *paths)
    assert outcome.out == cli("perimeter 9").out
    assert "d = 5 agree" in outcome.err
    assert "missing: d = 3" in cli("assemble", paths[0], paths[2]).err
    paths[0].write_text(paths[0].read_text().replace("9,2,20,2", "9,2,20,3"))
    assert cli("assemble", *paths).code == 1


def test_the_heavy_libraries_are_not_loaded_for_a_count():
    script = """
import sys
from polyperim._cli.main import run
run(["perimeter", "8", "--quiet", "--output", "-"])
print(sorted({"flint", "matplotlib", "numpy", "distributed", "sympy", "rich"} & sys.modules.keys()))
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).endswith("[]\n")


def test_the_stub_lists_the_names_that_load_on_first_use():
    stub = {}
    exec(Path(polyperim.__file__).with_suffix(".pyi").read_text(), stub)
    assert sorted(stub["__all__"]) == polyperim.__all__
    assert all(stub[name] is getattr(polyperim, name) for name in polyperim.__all__)
