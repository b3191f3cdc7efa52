"""Numbers without brackets: one row a line, perhaps under titles or a header."""

import re
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from polyperim._errors import InputError
from polyperim._read.shapes import headers, labels, rows
from polyperim._read.shapes.reading import Reading, check_count
from polyperim._read.shapes.rows import Rows
from polyperim._read.shapes.words import (
    COMMENT,
    is_number,
    is_title,
    line_end,
    name_in,
    words_of,
)

_NOTHING = "it has no coordinates, no grid of 0 and 1, and no drawing"
_MOST_TITLES = 10_000  # lines of text above the rows
_LONGEST_ROW = 100_000  # characters; more of a line are not looked at
_TABLE_COMMENT = re.compile(r"(?m)^[ \t]*+(?:#|//|%).*| (?:#|//|%) .*")  # not the label `piece #1`
_RULE = re.compile(r"^[-=_*+|:, \t]{3,}+$", re.MULTILINE)
_FILLED_LINE = re.compile(r'[^\s,;"|]')
_BLANK_LINES = re.compile(r"\n[^\S\n]*+\n\s*+")
_NOT_NUMERIC = re.compile(r"[^-+.0-9eE \t\n]")
_WITHOUT_NUMBERS = str.maketrans("", "", "-+.0123456789eE \t\n")
_SEMICOLON_ROWS = re.compile(r"[0-9][ ,]+[+-]?[0-9]+ *; *[+-]?[0-9]")  # 0 0; 0 1
_SPACED_CELLS = re.compile(r"[0-9],[+-]?[0-9]+[ \t]+[+-]?[0-9]+,[+-]?[0-9]")  # 0,0 0,1
_PANDAS_HEADER = re.compile(r",0,1(?:,[0-9]+)*")


class _Opening(NamedTuple):
    title: str  # the last line of text above the rows
    comment: str  # the line just above them, if it is a comment
    start: int  # of the first row


def readings(text: str, max_shapes: int | None) -> list[Reading]:
    title, comment, start = _opening(text)
    line = text[start : min(line_end(text, start), start + _LONGEST_ROW)]
    first_row = COMMENT.sub("", line)
    header = headers.header_of(title, first_row) or headers.header_of(title, line)
    if not header and (commented := headers.header_of(comment, first_row)):
        header = None if commented.others else commented
    if header and not header.has_only_axes:
        return labels.by_header(header, _cleaned(text, start, _TABLE_COMMENT), start, max_shapes)

    text = _cleaned(text, start, COMMENT)
    if _SEMICOLON_ROWS.search(first_row):
        if _FILLED_LINE.search(text, line_end(text, start)):
            raise InputError("the lines mix `;` with other separators: write one cell a line")
        text = text[:start] + text[start:].replace(";", "\n")
    if header:  # where it comes again, it parts the rows no more surely than a blank line does
        text, title = text[:start] + text[start:].replace(f"\n{header.line}\n", "\n\n"), ""
    elif labelled := labels.by_first_word(text, start, max_shapes):
        return labelled

    wholes = list(_sections(text, start, title, max_shapes))
    if not wholes:
        raise InputError(_NOTHING)
    doubt = "its spaces may part cells" if _SPACED_CELLS.search(first_row) else ""
    found = rows.readings(lambda: wholes, partial(_blocks, wholes), bool(header), doubt)
    if not header and len(wholes) == 1:
        found += labels.by_first_number(wholes[0][1], max_shapes)
    return found


def _opening(text: str) -> _Opening:
    title = comment = ""
    at = titles = 0
    while titles <= _MOST_TITLES and (filled := _FILLED_LINE.search(text, at)):
        start, at = text.rfind("\n", 0, filled.start()) + 1, line_end(text, filled.start())
        line = text[start : min(at, start + _LONGEST_ROW)]
        bare = COMMENT.sub("", line)
        if not words_of(bare):
            comment = line.lstrip("#%/ ")
        elif _RULE.fullmatch(line) or line == title:
            continue
        elif headers.is_header_over(title, line):
            if re.search(r"\d", line):  # or else it gives units
                return _Opening(title, "", start)
        elif is_title(bare) or _PANDAS_HEADER.fullmatch(bare):
            title, comment = bare, ""
            titles += 1
        else:
            return _Opening(title, comment, start)
    raise InputError(_NOTHING)


def _cleaned(text: str, start: int, comment: re.Pattern[str]) -> str:
    """Comments and rules from `start` on become blank, so that the lines keep their numbers."""
    if any(text.find(mark, start) >= 0 for mark in "#%/"):
        text = text[:start] + comment.sub("", text[start:])
    if any(mark in text and text.find(3 * mark, start) >= 0 for mark in "-=_*"):
        text = text[:start] + _RULE.sub("", text[start:])
    return text


def _sections(
    text: str, start: int, title: str, max_shapes: int | None
) -> Iterator[tuple[str, Rows]]:
    """The rows under each title. Other text stays among the rows, to be refused there."""
    spaced = text
    for separator in ',;"|':
        spaced = spaced.replace(separator, " ")
    count = 0
    has_words = not spaced.isascii() or spaced[start:].translate(_WITHOUT_NUMBERS)  # a quick test
    at = start if has_words else len(text)
    while odd := _NOT_NUMERIC.search(spaced, at):
        begin, at = text.rfind("\n", 0, odd.start()) + 1, line_end(text, odd.start())
        line = text[begin:at]
        if not is_title(line):
            if all(is_number(word) or word.lower() in ("true", "false") for word in words_of(line)):
                continue
            break
        above = spaced[spaced.rfind("\n", 0, begin - 1) + 1 : begin]
        if not (above.isspace() or line.rstrip().endswith(":") or _is_like(title, line)):
            break
        if (body := spaced[start:begin]).strip():
            count += 1
            check_count(count, max_shapes)
            yield name_in(title), Rows(body, text, start)
        title, start = line, at
    if (body := spaced[start:]) and not body.isspace():
        yield name_in(title), Rows(body, text, start)


def _is_like(title: str, line: str) -> bool:
    """Whether the line is a title of the same form: `Shape 2` after `Shape 1`, or no numbers."""
    words = words_of(line)
    return bool(title) and (words[0] == words_of(title)[0] or not any(map(is_number, words)))


def _blocks(wholes: list[tuple[str, Rows]]) -> Iterator[tuple[str, Rows]]:
    """The rows between blank lines."""
    for name, (text, source, start) in wholes:
        at = 0
        for gap in _BLANK_LINES.finditer(text):
            if (body := text[at : gap.start()]).strip():
                yield name, Rows(body, source, start + at)
                name = ""
            at = gap.end()
        if (body := text[at:]) and not body.isspace():
            yield name, Rows(body, source, start + at)
