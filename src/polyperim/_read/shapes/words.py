"""The words and lines of a text: which are numbers, and which are titles."""

import re
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import chain

from polyperim._model.polycube import FARTHEST

_INTEGER = re.compile(r"([+-]?[0-9]{1,19})(?:\.0{0,2}|\.0{4,30})?")  # 1.000 may be a thousand
_SCIENTIFIC = re.compile(r"[+-]?[0-9](?:\.[0-9]{1,30})?[eE]\+0[0-5]")  # as savetxt writes them
_NUMBER = re.compile(r"'?[+-]?\d[\d.]*+(?:[eE][+-]?[0-9]+)?'?")
_NOT_TEXT = re.compile(r"[0-9OolI]{1,3}|(?i:nan|inf|infinity|n/?a|null|none|true|false)")
_WORD = re.compile(r'[^\s,;"|]+')

COMMENT = re.compile(r"(?:#|//|%).*")
LONGEST_TITLE = 1000  # characters; more of a line are not looked at
_CHUNK = 2**16


@lru_cache(maxsize=2**14)
def coordinate(word: str) -> int:
    """The whole number that the word spells. Raises ValueError(word) if there is none."""
    bare = word.strip("\"' \t\xa0")
    if (match := _INTEGER.fullmatch(bare)) and abs(number := int(match[1])) <= FARTHEST:
        return number
    if _SCIENTIFIC.fullmatch(bare) and (value := Fraction(bare)).denominator == 1:
        return value.numerator
    raise ValueError(word)


def words_of(line: str) -> list[str]:
    return _WORD.findall(line, 0, LONGEST_TITLE)


def is_number(word: str) -> bool:
    return _NUMBER.fullmatch(word) is not None


def is_title(line: str) -> bool:
    """Whether the line is text. A cell with one bad coordinate must not pass for that."""
    words = words_of(line)
    numbers = sum(map(is_number, words))
    if numbers == len(words) or re.match(r"\s*[\[({]+\s*[-+0-9]", line):
        return False
    if line.rstrip().endswith(":"):
        return True
    if words[0].lower() in ("true", "false"):
        return False
    if _NOT_TEXT.fullmatch(words[0]) and len(words) > 1 and numbers == len(words) - 1:
        return False
    if re.match(r"[-+'.]*[0-9]", words[0]):
        return 2 * numbers < len(words) and re.search(r"[^\W\d]{2}", line) is not None
    return 2 * numbers <= len(words)


def name_in(title: str) -> str:
    """A title without the punctuation around it."""
    return title[:LONGEST_TITLE].strip(" \t:=,;|\"'")


def lines_of(text: str, start: int = 0) -> Iterable[str]:
    """The lines from `start` on. A list of them all could take twenty times the text's room."""
    if len(text) <= _CHUNK:
        return text[start:].split("\n")
    return chain.from_iterable(chunk.split("\n") for chunk in chunks_of(text, start))


def chunks_of(text: str, start: int) -> Iterator[str]:
    """The text from `start` on, some whole lines at a time."""
    while start < len(text):
        end = line_end(text, start + _CHUNK)
        yield text[start:end]
        start = end + 1


def line_end(text: str, at: int) -> int:
    end = text.find("\n", at)
    return len(text) if end < 0 else end


def line_number(text: str, at: int) -> int:
    return text.count("\n", 0, at) + 1
