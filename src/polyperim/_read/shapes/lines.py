"""Numbers without brackets: one row a line, perhaps under titles or a header."""

import re
from collections.abc import Iterator
from functools import partial

from polyperim._errors import InputError
from polyperim._read.shapes import headers, rows
from polyperim._read.shapes.reading import Reading, check_count
from polyperim._read.shapes.rows import Rows
from polyperim._read.shapes.words import (
    LONGEST_TITLE,
    is_number,
    is_title,
    line_end,
    name_in,
    words_of,
)

_COMMENT = re.compile(r"(?:#|//|%).*")
_RULE = re.compile(r"^[-=_*+|:, \t]{3,}+$", re.MULTILINE)
_FILLED_LINE = re.compile(r'[^\s,;"|]')
_BLANK_LINES = re.compile(r"\n[^\S\n]*+\n\s*+")
_NOT_NUMERIC = re.compile(r"[^-+.0-9eE \t\n]")
_SEMICOLON_ROWS = re.compile(r"[0-9][ ,]+[+-]?[0-9]+ *; *[+-]?[0-9]")  # 0 0; 0 1
_SPACED_CELLS = re.compile(r"[0-9],[+-]?[0-9]+[ \t]+[+-]?[0-9]+,[+-]?[0-9]")  # 0,0 0,1
_PANDAS_HEADER = re.compile(r",0,1(?:,[0-9]+)*")


def readings(text: str, max_shapes: int | None) -> list[Reading]:
    bare = _without_comments(text)
    title, start = _opening(bare)
    first_row = bare[start : start + LONGEST_TITLE].partition("\n")[0]
    if _SEMICOLON_ROWS.search(first_row):
        if _FILLED_LINE.search(bare, line_end(bare, start)):
            raise InputError("the lines mix `;` with other separators: write one cell a line")
        bare = bare.replace(";", "\n")

    header = headers.header_of(title, first_row) or _commented_header(text, bare, start, first_row)
    if header and not header.has_only_axes:
        return headers.readings(header, bare, start, max_shapes)
    if header:  # where it comes again, it parts the rows no more surely than a blank line does
        bare, title = bare[:start] + bare[start:].replace(f"\n{header.line}\n", "\n\n"), ""
    elif labelled := headers.by_text_labels(bare, start, max_shapes):
        return labelled

    wholes = list(_sections(bare, start, title, max_shapes))
    doubt = "its spaces may part cells" if _SPACED_CELLS.search(first_row) else ""
    found = rows.readings(lambda: wholes, partial(_blocks, wholes), bool(header), doubt)
    if not header and len(wholes) == 1:
        found += headers.by_number_labels(wholes[0][1], max_shapes)
    return found


def _without_comments(text: str) -> str:
    """Comments and rules become blank, so that the lines keep their numbers."""
    if "#" in text or "%" in text or "/" in text:
        text = _COMMENT.sub("", text)
    if any(mark in text and 3 * mark in text for mark in "-=_*"):
        text = _RULE.sub("", text)
    return text


def _opening(text: str) -> tuple[str, int]:
    """The last line of text above the numbers, and the place where these begin."""
    title, at = "", 0
    while filled := _FILLED_LINE.search(text, at):
        start, at = text.rfind("\n", 0, filled.start()) + 1, line_end(text, filled.start())
        line = text[start : min(at, start + 100 * LONGEST_TITLE)]
        if not (is_title(line) or _PANDAS_HEADER.fullmatch(line)):
            return title, start
        if headers.is_row_under(title, line):
            return title, start
        title = line
    raise InputError("it has no coordinates, no grid of 0 and 1, and no drawing")


def _commented_header(text: str, bare: str, start: int, first_row: str) -> headers.Header | None:
    """A header such as `# id x y`, on the line above the numbers."""
    above = bare.count("\n", 0, start)
    line = text.split("\n", above)[above - 1] if above else ""
    if not _COMMENT.match(line):
        return None
    header = headers.header_of(line.lstrip("#%/ "), first_row)
    return header if header and header.is_all_known else None


def _sections(
    text: str, start: int, title: str, max_shapes: int | None
) -> Iterator[tuple[str, Rows]]:
    """The rows under each title. Other text stays among the rows, to be refused there."""
    spaced = text
    for separator in ',;"|':
        spaced = spaced.replace(separator, " ")
    count, at = 0, start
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
    """Whether the line is a title of the same kind: `Shape 2` after `Shape 1`, or no numbers."""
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
