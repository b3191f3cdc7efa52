"""From a file, or standard input, to bytes and lines."""

import codecs
import json
import os
import re
import sys
from pathlib import Path
from typing import Any

from polyperim._errors import InputError

MAX_BYTES = 128 * 2**20

Source = str | os.PathLike[str]  # "-" is standard input

_MARKS = (  # UTF-32 first: its mark begins like that of UTF-16
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)

# At the start of a row, it would pass for a comment.
_SPREADSHEET_ERROR = re.compile(r'^[ \t"]*(#(?:N/A|NAME\?|(?:VALUE|REF|DIV/0|NUM|NULL)!))', re.M)


def name_of(source: Source) -> str:
    return "standard input" if str(source) == "-" else str(source)


def read_bytes(source: Source) -> bytes:
    try:
        if str(source) == "-":
            data = sys.stdin.buffer.read(MAX_BYTES + 1)
        else:
            with Path(source).open("rb") as stream:
                data = stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read it: {error.strerror}") from None
    if len(data) > MAX_BYTES:
        raise InputError(f"it is larger than the limit of {MAX_BYTES >> 20} MiB")
    return data


def decode(data: bytes) -> str:
    """With "\\n" for every line end. Numbers read alike in all code pages, so none is guessed."""
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b")):
        raise InputError("it is a workbook or an archive: unpack it, or save it as CSV")
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and b"\0" in data[:200]:  # UTF-16 without a mark
        even, odd = data[0:200:2].count(0), data[1:200:2].count(0)
        encoding = "utf-16-le" if odd > even else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise InputError(f"it is neither plain text nor valid {encoding.upper()}") from None
        text = data.decode("latin-1")
    text = re.sub("\r+\n?", lambda m: "\n" if m[0][-1] == "\n" else "\n" * len(m[0]), text)
    text = re.sub("[\ufeff\u200b\x1a]", "", text).replace("\N{MINUS SIGN}", "-")
    if error := _SPREADSHEET_ERROR.search(text):
        line = text.count("\n", 0, error.start()) + 1
        raise InputError(f"line {line}: {error[1]} is a spreadsheet's error, not a number")
    return text


def shown(text: str) -> str:
    """A user's text in a message: short, and with no control characters."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def load_json(text: str) -> Any:
    """Numbers stay text, so that no digit is lost."""
    try:
        return json.loads(text, parse_int=str, parse_float=str, parse_constant=str)
    except json.JSONDecodeError as error:
        raise InputError(f"line {error.lineno}: it is not valid JSON ({error.msg})") from None
    except RecursionError:
        raise InputError("it is nested too deeply") from None
