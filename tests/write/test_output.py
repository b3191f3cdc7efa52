import json
import os

import pytest
import sympy

from polyperim import closed_form, percolation
from polyperim._model.expression import PARI, SYMPY, polynomial
from support import searched

d, n, p, q = sympy.symbols("d n p q")


def parsed(text, format):
    if format == "mathematica":
        from sympy.parsing.mathematica import parse_mathematica

        return parse_mathematica(text.partition("(*")[0]).replace(
            sympy.Function("Binomial"), sympy.binomial
        )
    if format == "sympy":  # as if pasted after `from sympy import *`
        return eval(text, vars(sympy) | {"d": d, "n": n, "p": p, "q": q})
    return sympy.sympify(
        text.partition("/*")[0].split("->")[-1].strip().removesuffix(")" * ("->" in text))
    )


@pytest.mark.parametrize("format", ["sympy", "sage", "mathematica", "pari"])
def test_expressions_have_the_right_values(cli, format):
    def value(line):
        return parsed(cli(line, "--format", format).out, format)

    for size in (1, 2, 6):
        assert sympy.expand(value(f"perimeter {size}").subs(d, 4)) == searched(size).in_dimension(
            4
        )(q)
    assert value("perimeter 5 --dim 2") == searched(5).in_dimension(2)(q)
    assert value("count 7").subs(d, 5) == searched(7).counts().in_dimension(5)
    assert value("formula 3").subs(n, 20) == closed_form(3)(20)
    assert sympy.Poly(value("series 5").subs(d, 3), p).all_coeffs()[::-1] == percolation.series(
        5, 3
    )


def test_long_sums_do_not_nest():
    expression = polynomial(dict.fromkeys(range(2000), 3), "q")
    assert eval(SYMPY.write(expression), {"Add": lambda *x: sum(x), "q": 1}) == 6000
    assert PARI.write(polynomial(dict.fromkeys(range(5, 2000, 2), 3), "q")).startswith(
        "q^5*subst(Polrev([3, 0, 3, 0, "
    )


def test_pari_gets_no_dense_power_that_it_need_not_hold(cli):
    assert cli("perimeter 9 --dim 1000 -f pari").out.count("q^") == 1
    assert cli("perimeter 2 --dim 1000000 -f pari").out == "(q -> 1000000*q^3999998)\n"
    first, second = cli("formula 2 --at 1..1200 -f pari").out.splitlines()
    assert first.startswith("if (max(default(parisize), default(parisizemax)) < 2^25, ")
    assert second.startswith("[0, 0, 1, 17, ")


def test_a_b_file_with_long_lines_gets_a_warning(cli):
    assert "warning" not in cli("formula 2 --at 1..300 -f bfile").err
    assert "up to 1,000 characters" in cli("formula 2 --at 1..400 -f bfile").err


def test_a_tiny_decimal_keeps_its_value(cli):
    line = "clusters 2 --dim 1000 --p 0.9 --format"  # 1000 p^2 q^3998
    assert parsed(cli(line, "sympy").out, "sympy") == sympy.Float("8.1e-3996", 17)
    assert r"8.1 \times 10^{-3996}" in cli(line, "latex").out


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("perimeter 3 -f csv", "n,i,t,count\n3,1,2,1\n3,2,7,4\n"),
        ("perimeter 1..2 --dim 1 -f csv", "n,d,t,count\n1,1,2,1\n2,1,2,1\n"),
        ("count 1..3 -f csv", "n,i,count\n1,0,1\n2,1,1\n3,1,1\n3,2,4\n"),
        ("count 2 --dim 1000000 -f csv", "n,d,count\n2,1000000,1000000\n"),
        ("diagonal 1..4 2 -f csv", "n,i,t,count\n3,1,2,1\n4,2,8,9\n4,2,9,8\n"),
        ("formula 2 --at 4 -f csv", "n,i,count\n4,2,17\n"),
        ("series 1 --dim 2 -f csv", "d,r,coefficient\n2,0,1\n2,1,4\n"),
        ("series 2 -f csv", "r,power,coefficient\n0,0,1\n1,1,2\n2,1,-2\n2,2,4\n"),
        ("count 1..3 --dim 2 -f mathematica", "{1, 2, 6}\n"),
        ("count 3 -f latex", "\\begin{align*}\nA_d(3) &= 2 d^{2} - d\n\\end{align*}\n"),
    ],
)
def test_exact_output(cli, line, expected):
    assert cli(line).out == expected


def test_b_files_are_laid_out_as_in_the_oeis(cli):
    def terms(line):
        rows = [x.split(" ") for x in cli(line, "-f", "bfile").out.splitlines() if x[0] != "#"]
        first = int(rows[0][0])
        assert [int(index) for index, _ in rows] == list(range(first, first + len(rows)))
        return first, ",".join(term for _, term in rows)

    assert terms("count 1..4") == (1, "1,0,1,0,1,4,0,1,17,32")  # A195739
    assert terms("perimeter 1..2 --dim 2") == (0, "1,0,0,0,0,1,0,0,0,0,0,0,2")  # A338210
    assert terms("perimeter 1..3 --dim 2") == (0, "1,0,0,0,0,1,0,0,0,0,0,0,2,0,0,0,0,0,0,0,4,2")
    assert terms("diagonal 2..5 2") == (2, "0,1,17,348")  # A171860


def test_json_survives_doubles(cli):
    document = json.loads(cli("count 12 --dim 11 -f json").out, parse_int=float)
    assert document["rows"] == [{"n": 12, "d": 11, "count": "23882895566952721"}]


def test_output_files_are_replaced_whole_or_not_at_all(cli, tmp_path, monkeypatch):
    (folder := tmp_path / "out").mkdir()
    (path := folder / "table").write_text("old")
    assert cli("count 99 --output", path).code == 2
    assert path.read_text() == "old"
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", lambda _: (_ for _ in ()).throw(OSError(28, "No space left")))
        outcome = cli("count 4 --dim 2 --output", path)
    assert (outcome.code, outcome.out) == (1, "A_2(4) = 19\n")  # the result is not lost
    assert ([*folder.iterdir()], path.read_text()) == ([path], "old")
    assert cli("count 4 --dim 2 --output", path).out == ""
    assert path.read_text() == "A_2(4) = 19\n"
