"""Cells as coordinates: one a line, or in brackets of any kind, or in JSON objects."""

import re
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from polyperim._errors import InputError
from polyperim._model.polycube import MAX_COORDINATES, Cell
from polyperim._read.source import load_json, shown

_INTEGER = re.compile(r"([+-]?[0-9]{1,19})(?:\.0{0,2})?")
_NUMPY = re.compile(r"[+-]?[0-9](?:\.[0-9]{1,30})?[eE]\+0[0-5]")  # as savetxt writes them
# Names are allowed where Python and Sage print them: `cells = Polyomino([...]), Color: gray`.
_NAME = r"Color: \w+|[A-Za-z_][\w.]*\s*(?:[=:]+|(?=[(\[]))"
_TOKEN = re.compile(_NAME + r"|([\[\](){}\n])|([^\s,;\[\](){}]+)")
_MATRIX = re.compile(r"[0-9][ ,]+[+-]?[0-9]+ *;\s*[+-]?[0-9]")  # [0 0; 0 1], as in MATLAB and PARI
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_MAX_DEPTH = 12


def _integer(word: object, where: str) -> int:
    text = str(word).strip("\"'")
    if match := _INTEGER.fullmatch(text):
        return int(match[1])
    if _NUMPY.fullmatch(text) and (value := Fraction(text)).denominator == 1:
        return value.numerator
    raise InputError(f"{where}: {shown(str(word))} is not a whole coordinate")


def _is_title(words: list[str]) -> bool:
    """A first cell with one bad coordinate must not pass for one."""
    numbers = sum(_INTEGER.fullmatch(word) is not None for word in words)
    is_text = re.match(r"(?!(?:nan|inf|infinity|n/?a|null|none)$)[^\W\d]", words[0], re.I)
    return bool(is_text) and 2 * numbers <= len(words)


def _one_cell_a_line(text: str) -> list[Cell]:
    cells: list[Cell] = []
    for number, line in enumerate(text.split("\n"), 1):
        words = re.findall(r"[^\s,;\"]+", line)
        if words and (cells or not _is_title(words)):
            cells.append(tuple(_integer(word, f"line {number}") for word in words))
            if len(cells) * len(words) > MAX_COORDINATES:
                break  # enough for Polycube to refuse it
    if not cells:
        raise InputError("it has no coordinates, and no drawing made of `#`")
    return cells


def _nested(text: str) -> list[Any]:
    stack: list[tuple[str, list[Any]]] = [("", [])]
    number = 1
    for match in _TOKEN.finditer(text):
        bracket, word = match.groups()
        if word:
            stack[-1][1].append(_integer(word, f"line {number}"))
        elif bracket == "\n":
            number += 1
        elif bracket in _CLOSING:
            if len(stack) > _MAX_DEPTH:
                raise InputError(f"line {number}: the brackets are nested too deeply")
            stack.append((_CLOSING[bracket], []))
        elif bracket:
            if bracket != stack[-1][0]:
                raise InputError(f"line {number}: {bracket!r} closes no bracket")
            items = stack.pop()[1]
            is_call = bracket == ")" and len(items) == 1 and isinstance(items[0], list)
            stack[-1][1].append(
                items[0] if is_call and _is_argument(text, match.start()) else items
            )
    if len(stack) > 1:
        raise InputError(f"a {stack[-1][0]!r} is missing at the end")
    return stack[0][1]


def _is_argument(text: str, end: int) -> bool:
    """`vector([1, 2])` is one cell, but `((1, 2),)` is a shape of one cell."""
    return not text[max(0, end - 20) : end].rstrip().endswith(",")


def _shapes_in(item: Any, depth: int = 0) -> Iterator[list[Cell]]:
    if isinstance(item, dict):
        if (inner := item.get("cells", item.get("shapes"))) is None:
            raise InputError('a JSON object must have "cells"')
        yield from _shapes_in(inner, depth + 1)
    elif not isinstance(item, list) or depth > _MAX_DEPTH:
        raise InputError(
            "expected a list of cells, not "
            f"{shown(str(item)) if depth <= _MAX_DEPTH else 'more lists'}"
        )
    elif all(
        isinstance(cell, list) and not any(isinstance(x, list | dict) for x in cell)
        for cell in item
    ):
        yield [tuple(_integer(x, f"cell {k}") for x in cell) for k, cell in enumerate(item, 1)]
    else:
        for part in item:
            yield from _shapes_in(part, depth + 1)


def read(text: str) -> Iterator[list[Cell]]:
    if re.match(r'[\s\[]*\{\s*"', text):
        lines = [line for line in text.split("\n") if line.strip()]
        one_a_line = len(lines) > 1 and all(x.strip()[0] + x.strip()[-1] == "{}" for x in lines)
        for document in lines if one_a_line else [text]:
            yield from _shapes_in(load_json(document))
        return
    text = re.sub(r"(?:#|//|%).*", "", text)
    if _MATRIX.search(text):
        if "[" not in text and "\n" in text.strip():
            raise InputError("the lines mix `;` with other separators: write one cell a line")
        rows = (text if "[" in text else f"[{text}]").strip().removesuffix(";")
        text = rows.replace("[", "[[").replace("]", "]]").replace(";", "],[")
    if re.search(r"[(\[{]\s*\"?[+-]?[0-9]+\"?\s*[,)\]}\s]", text):
        yield from _shapes_in(_nested(text))
    else:
        yield _one_cell_a_line(text)
