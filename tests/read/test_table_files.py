import io
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from polyperim import InputError, PerimeterPolynomial, ProperTable, Total, read_table
from polyperim._api.values import entry_of, table_from
from polyperim._kinds import COUNT
from polyperim._kinds.table import Entry
from polyperim._read import source
from polyperim._read.rows import Context
from polyperim._read.table_files import parse_table
from polyperim._write.formats import render
from polyperim._write.reports.counts import report_of
from support import searched

TABLE = [entry_of(PerimeterPolynomial(9, 3, {30: 12, 31: 1000, 32: 1234567}))]
KNOWN = Context(n=9, d=3)


@pytest.mark.parametrize(
    "text",
    [
        "30 12\n31 1000\n32 1234567",
        "  30   12 \n\n31\t1000\n32 1234567  # the last\n",
        "DIM: 3, N: 9\n30\t12\n31\t1000\n32\t1234567\n",
        "My run of 2026\n\nt,count\n30,12\n,\n31,1000\n32,1234567\nTotal,1235579\n",
        "# t count\n30 12\n31 1000\n% a note\n32 1234567\n",
        "COUNT;Perimeter\r\n12;30\r\n1000;31\r\n1234567;32\r\n",
        "sep=;\nt;g(n,t);note\n30;12;a\n31;1.000;\n32;1.234.567;b 7\n",
        't,count\r30,12\r31,"1,000"\r32,"1,234,567"\r',
        "30 12\n31 1\u2009000\n32 1\u202f234\u202f567\n",
        "30\t12\n31\t1 000\n32\t1 234 567\n",
        "30 12\n31 1,000\n32 1,234,567\n",
        "9 30 12\n9 31 1000\n9 32 1234567\n9 31 1000\n9 33 0\n",
        ",n,d,t,count\n0,9,3,32,1234567\n1,9,3,30,12.0\n2,9,3,31,'1000\n",
        '[{"T": 30, "count": 12}, {"T": 31, "count": "1000"}, {"T": 32, "count": 1234567}]',
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_untidy_files_give_the_clean_result(text, encoding):
    assert parse_table(text.encode(encoding), KNOWN) == TABLE


@pytest.mark.parametrize(
    ("text", "context", "message"),
    [
        ("t,count\n30,2.00199E+15", KNOWN, "line 2: '2.00199E\\+15' has been rounded"),
        ("t;count\n30;2,00199E+15", KNOWN, "rounded"),
        ("30 2001985304489169.0", KNOWN, "rounded"),
        ("30 12\n31 5\n30 13", KNOWN, "line 3 conflicts with line 1"),
        ("30;1.234", KNOWN, "line 1: '1.234' is ambiguous"),
        ("30 12.5", KNOWN, "not a whole number"),
        ("30 -12", KNOWN, "negative"),
        ("3O 12\n31 5", KNOWN, "line 1: '3O' is not a whole number"),
        ("30 12\n31 5 6", KNOWN, "line 2: .* does not have the columns"),
        ("30 12\n31", KNOWN, "line 2"),
        ("30 12\nand 31 has 5 of them", KNOWN, "line 2: .* neither a row nor a comment"),
        ("n count\n4 19\nn=5 64", Context(d=2), "line 3: .* neither a row nor a comment"),
        ("n,d=2,d=3\n3,6,15", Context("count"), "header .* is not understood"),
        ("1 1", Context("diagonal-totals", k=2), "the dimension must be at least 0"),
        ("1234567 30", KNOWN, "are the columns and options right"),
        ("animals_found t\n12 30", KNOWN, "header .* is not understood"),
        ("t count total\n30 12 12", KNOWN, "mean the same"),
        ("1 1\n2 3", Context(d=3), "could be `t count` or `n a\\(n\\)`"),
        ("# A001931\n1 1\n2 3", KNOWN, "--holds"),
        ("9 3 30 12", Context(), "g or G"),
        ("t count\n30 12", Context(n=9), "pass --dim"),
        ("t count\n30 12", Context(d=3), "pass --size"),
        ("", KNOWN, "no rows"),
        ("30 " + "1" * 100_001, KNOWN, "limit of 100,000 digits"),
        ('{"format": "polyperim-shard"}', KNOWN, "use `merge`"),
        ('{"version": 2, "rows": []}', KNOWN, "upgrade"),
        ("[" * 100_000, KNOWN, "nested too deeply"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_doubtful_files_are_refused_with_line_and_cause(text, context, message):
    with pytest.raises(InputError, match=message):
        parse_table(text.encode(), context)


@st.composite
def tables(draw):
    n = draw(st.integers(2, 6))
    counts = st.integers(1, 10**30)
    rows = {i: st.dictionaries(st.integers(1, 2 * i * n), counts, min_size=1) for i in range(1, n)}
    return table_from(ProperTable(n, draw(st.fixed_dictionaries(rows))))


@given(tables(), st.sampled_from(["csv", "json", "bfile"]), st.integers(1, 10**6))
def test_what_we_write_is_read_back(table, format, dim):
    def back(value, *dims):
        return parse_table(render(report_of([value], dims), format).encode(), Context())

    totals = table.implied(COUNT)
    assert back(table, dim) == [table.entry(dim)]
    assert back(totals, dim) == [totals.entry(dim)]
    assert [x for x in back(totals) if x.total] == list(totals.entries())
    if format != "bfile":
        assert back(table) == list(table.entries())


def test_b_files_of_the_oeis(cli, tmp_path):
    path = tmp_path / "b.txt"
    for line, holds, expected in [
        ("perimeter 1..5 --dim 2", "perimeter-triangle", searched(5).in_dimension(2)),
        ("count 1..5", "proper-count-triangle", Total(5, 4, 400, proper=True)),
        ("count 1..5 --dim 2", "count", Total(5, 2, 63)),
    ]:
        path.write_text(cli(line, "--format", "bfile").out)
        ours = read_table(path)
        path.write_text("\n".join(x for x in path.read_text().splitlines() if x[0] != "#"))
        assert read_table(path, holds=holds, dim=2) == ours
        assert ours[-1] == expected


def test_equations_are_rows():
    found = parse_table(b"A_6(13) = 5\n0 1\n12 7\nDX(4,2) = 17", Context("count", d=6))
    assert found == [
        Entry(COUNT, 4, 2, True, {(): 17}),
        Entry(COUNT, 12, 6, False, {(): 7}),
        Entry(COUNT, 13, 6, False, {(): 5}),
    ]


def test_our_text_listing_and_standard_input(cli, monkeypatch):
    monkeypatch.setattr(
        "sys.stdin", io.TextIOWrapper(io.BytesIO(cli("perimeter 4..5 --dim 3").out.encode()))
    )
    assert read_table("-") == [searched(n).in_dimension(3) for n in (4, 5)]


def test_a_file_past_the_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(source, "MAX_BYTES", 2**20)
    (path := tmp_path / "large").write_bytes(b"1 1\n" * 2**19)
    with pytest.raises(InputError, match="large: it is larger than the limit of 1 MiB"):
        read_table(path)


def test_fuzz(cli, mutations):
    lines = [
        "perimeter 3..4",
        "count 1..4",
        "perimeter 4 --dim 3",
        "series 3",
        "expansion growth --order 2",
    ]
    seeds = [
        cli(line, "--format", format).out
        for line in lines
        for format in ("csv", "json", "bfile", "text")
    ]
    outcomes = set()
    for data in mutations([seed.encode() for seed in seeds if seed], random.Random(1), 6000):
        try:
            outcomes.add(bool(parse_table(data, KNOWN)))
        except InputError:
            outcomes.add("refused")
    assert outcomes == {True, "refused"}
