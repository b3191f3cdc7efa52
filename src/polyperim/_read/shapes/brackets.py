"""Brackets of any sort, as in JSON, Python, Sage, Mathematica, MATLAB and PARI/GP.

A whole run of innermost brackets, such as `(0, 0), (0, 1)`, is one token and stays text. So the
tree has a few nodes for each shape, where `json` would make several objects for each cell.
"""

import json
import re
from contextlib import suppress
from dataclasses import dataclass, field

from polyperim._errors import InputError
from polyperim._model.polycube import MAX_COORDINATES
from polyperim._read.shapes.reading import check_size
from polyperim._read.shapes.rows import Rows
from polyperim._read.shapes.words import line_number, name_in
from polyperim._read.source import shown

AXES = ("x", "y", "z", "w")

_CLOSING = {"(": ")", "[": "]", "{": "}"}
_MAX_DEPTH = 32

_STRING = r""""(?:[^"\\\n]++|\\.)*+"|'[^'\n]*+'"""
_COMMENT = r"(?:\#|//|%).*+|\(\*[^*]*+\*\)|/\*[^*]*+\*/"
_CALL = r"[A-Za-z_][\w.]*+"
_FLAT = r"[^\[\](){}:=>\#%/*]++"
_ROW = rf"(?:\[{_FLAT}\]|\({_FLAT}\)|\{{{_FLAT}\}})"
_MATRIX = rf"\[\s*+(?:{_ROW}[\s,;]*+){{1,1000}}+\]"
_OBJECT = r'\{\s*+"x":[-\d\s]++,\s*+"y":[-\d\s]++(?:,\s*+"z":[-\d\s]++)?\}'
_DRESSED_ROW = rf"(?:(?:{_CALL})?\(\s*+{_ROW}\s*+\)|{_CALL}{_ROW}|{_OBJECT})"  # vector([0, 1])
_DRESS = re.compile(rf'"[xyz]":|(?<![\w.]){_CALL}(?=[(\[{{])')
_TOKEN = re.compile(
    rf"""(?:[\s,;]++|{_COMMENT})*+
    (?:(?P<key>{_STRING}|[\w.]++)\s*+(?:=>|->|[:=]++)\s*+)?
    (?:(?P<matrix>{_MATRIX})  # short cuts for the commonest groups
      |\{{"cells":\ (?P<listed>{_MATRIX})(?:,\ "(?:perimeter|multiplicity)":\ \d++)*+\}}
      |(?P<rows>(?:{_ROW}[\s,;]*+){{1,{MAX_COORDINATES + 1}}}+)
      |(?P<dressed>(?:{_DRESSED_ROW}[\s,;]*+)++)
      |(?:{_CALL}\s*+)?(?P<open>[\[({{])
      |(?P<close>[\])}}])
      |(?P<word>{_STRING}|[^\s,;\[\](){{}}]++)
      |\Z)""",
    re.VERBOSE,
)
# A bracket that opens data, unlike the one in the title `Pieces (all 12)`.
DATA = (
    rf"""[\[({{]\s*+(?:[\[({{"'\#%/<]|(?i:true|false)|{_CALL}\s*+[(\[:=]"""
    r"|[-+]?[\d.]++(?!\s*+[^\W\deE]))"
)
_OUTSIDE = re.compile(  # the text before the next data, up to the end of its line
    rf"(?:[\s,;]++|{_COMMENT})*+((?:[^\n\[({{\#%]++|(?!{DATA})[\[({{]|\#(?=\d))*+)"
)
_TITLE = re.compile(r"""["']?(?:[^\W\d]|\d++\s*+[:.)=]$|\d++\W?[^\W\d]{2})""")
_AS_LINES = str.maketrans("[({,;\"'\n])}", "        \n\n\n")  # characters keep their places


@dataclass(slots=True)
class Group:
    """A pair of brackets. Each item has a key, which may be empty."""

    bracket: str
    items: list[tuple[str, "Node"]] = field(default_factory=list)
    has_keys: bool = False  # at any depth


Node = Group | Rows | str


def parse(text: str) -> Group:
    """The outermost items, each with the name or title before it as its key."""
    group = top = Group("")
    above: list[tuple[Group, str]] = []  # the open groups, each with the key of the next
    at = 0
    while True:
        title, at = _title(text, at) if group is top else ("", at)
        token = _TOKEN.match(text, at)
        assert token is not None  # any character begins some token
        matched, at = token.lastgroup, token.end()
        key = _unquoted(token["key"]) if token["key"] else title
        node: Node
        if matched == "open":
            if len(above) > _MAX_DEPTH:
                raise _error(text, at, "the brackets are nested too deeply")
            above.append((group, key))
            group = Group(token[matched])
            continue
        if matched == "close":
            if token[matched] != _CLOSING.get(group.bracket):
                raise _error(text, at, f"{token[matched]!r} closes no bracket")
            node = _closed(group, text, at)
            group, key = above.pop()
            group.has_keys |= isinstance(node, Group) and node.has_keys
        elif matched == "matrix":
            node = _matrix(text, *token.span(matched))
        elif matched == "listed":
            node = Group("{", [("cells", _matrix(text, *token.span(matched)))], has_keys=True)
            group.has_keys = True
        elif matched == "word":
            node = _unquoted(token[matched])
        elif matched in ("rows", "dressed"):
            run = token[matched] if matched == "rows" else _DRESS.sub("", token[matched])
            node = Rows(run.translate(_AS_LINES), text, token.start(matched))
            if above and matched == "rows":
                check_size(node.text.count("\n"))
        elif above:
            raise InputError(f"a {_CLOSING[group.bracket]!r} is missing at the end")
        else:
            return top
        group.items.append((key, node))
        group.has_keys |= bool(key)
        if len(group.items) > MAX_COORDINATES and not isinstance(node, Group):
            check_size(len(group.items))


def _matrix(text: str, start: int, end: int) -> Group:
    rows = Rows(text[start + 1 : end - 1].translate(_AS_LINES), text, start + 1)
    return Group("[", [("", rows)])


def _title(text: str, at: int) -> tuple[str, int]:
    """The name in the text that stands outside all brackets, and the place where that ends."""
    name = ""
    while (outside := _OUTSIDE.match(text, at)) and outside[1]:
        line, at = outside[1].strip(), outside.end()
        if line[0] in "])}":
            raise _error(text, at, f"{line[0]!r} closes no bracket")
        if name_in(line) and not _TITLE.match(line):
            raise _error(text, at, f"{shown(line)} stands outside the brackets")
        if text[at : at + 1] == "(":  # the name of a function is not that of a shape
            line = re.sub(r"(?<![\w.])[\w.]++$", "", outside[1])
        name = name_in(line) or name
    return name, outside.end() if outside else at


def _closed(group: Group, text: str, at: int) -> Node:
    """The group, or what it stands for: a row, or the one argument of a function."""
    words = [(key, node) for key, node in group.items if isinstance(node, str)]
    if words and len(words) == len(group.items):
        keys = sorted(key.lower() for key, _ in words)
        if keys == sorted(AXES[: len(keys)]):
            words.sort(key=lambda item: AXES.index(item[0].lower()))
        elif group.bracket == "{" and group.has_keys:
            return group
        row = " ".join("".join(word.split()) or '""' for _, word in words)
        return Rows(row, text, text.rfind(group.bracket, 0, at))
    if group.bracket == "(" and len(group.items) == 1 and not group.has_keys:
        inner = group.items[0][1]
        return inner if isinstance(inner, Group) else group
    return group


def _unquoted(word: str) -> str:
    if word[0] not in "\"'" or word[0] != word[-1]:
        return word
    if "\\" in word:
        with suppress(ValueError):
            return str(json.loads(word))
    return word[1:-1]


def _error(text: str, at: int, cause: str) -> InputError:
    return InputError(f"line {line_number(text, at)}: {cause}")
