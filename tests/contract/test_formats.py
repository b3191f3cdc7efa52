"""Each format and back, and `verify` on a changed digit."""

import json

import pytest

from polyperim._api.solve import table_of
from polyperim._read.rows import Context
from polyperim._read.table_files import read_entries
from polyperim._write.formats import Format


def lines(kind):
    """In one lattice, and in every one if the kind has that."""
    return [kind.arguments(6, 3)] if kind.max_dim else [kind.arguments(6, 3), kind.arguments(6)]


@pytest.mark.parametrize("format", Format)
def test_every_format_is_written(kind, cli, format):
    for line in lines(kind):
        outcome = cli(line, "--format", format)
        if outcome.code:
            assert (outcome.code, format, "a b-file" in outcome.err) == (2, "bfile", True)
        else:
            assert outcome.out.endswith("\n")


def test_csv_and_json_have_the_same_sorted_rows(kind, cli):
    for line in lines(kind):
        header, *rows = (row.split(",") for row in cli(line, "-f", "csv").out.splitlines())
        found = json.loads(cli(line, "-f", "json").out)["rows"]
        assert [dict(zip(header, row, strict=True)) for row in rows] == [
            {name: str(cell) for name, cell in row.items()} for row in found
        ]
        numbers = [[list(map(int, cell.split("x"))) for cell in row] for row in rows]
        assert numbers == sorted(numbers) != []


@pytest.mark.parametrize("format", ["csv", "json"])
def test_rows_read_back(kind, cli, tmp_path, format):
    path, table = tmp_path / "table", table_of(kind, 6, kind.max_dim, {})
    for line, expected in zip(lines(kind), ([table.entry(3)], list(table.entries())), strict=False):
        cli(line, "--format", format, "--output", path)
        assert read_entries(path, Context()) == expected


def test_verify_catches_a_changed_digit(kind, cli, tmp_path):
    path = tmp_path / "table.json"
    for line in lines(kind):
        cli(line, "--output", path)
        assert "PASSED" in cli("verify", path).out
        document = json.loads(path.read_text())
        row = document["rows"][-1]
        right, row["count"] = row["count"], str(int(row["count"]) + 1)
        path.write_text(json.dumps(document))
        outcome = cli("verify", path)
        assert outcome.code == 1
        assert f"is {row['count']}, but should be {right}" in outcome.out
