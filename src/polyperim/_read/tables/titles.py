"""What titles and comments say about the rows below them."""

import re
from typing import Any

from polyperim._errors import InputError
from polyperim._kinds import KINDS
from polyperim._read.source import shown
from polyperim._read.tables.context import Stated
from polyperim._read.tables.headers import value_of
from polyperim._read.tables.holds import HOLDS, Holds, holds_of_kind

_NUMBER = r"([0-9]{1,13})\b(?!\.\.)"
_SIZE = re.compile(rf"\b(?:n\s*+[:=]|size\b\s*+[:=]?)\s*+{_NUMBER}", re.I)
_EDGES = re.compile(rf"\be\s*+=\s*+{_NUMBER}|\bwith {_NUMBER} edges?\b")
_DIM = re.compile(rf"\b(?:d\s*+[:=]|dim(?:ension)?\b\s*+[:=]?|Z\^|proper in -?)\s*+{_NUMBER}", re.I)
# As Hu's program numbers the parts of a run, or as in "part 3 of 8".
_PART = re.compile(r"\bfirstidxs:[ 0-9]*+|\b(?:part|shard) [0-9]++(?:/| of )[0-9]++", re.I)
_AT_P = re.compile(r"\bat p = (\S+)")
_OURS = re.compile(r"polyperim: ([a-z-]+)((?: (?:n|e|d|k|moment)=[0-9]{1,13})*+)[\s,;\"]*+")
_LISTINGS = {
    (kind.animals.removeprefix("fixed "), kind.sorted_by): kind for kind in KINDS if kind.keys
}
_LISTING = re.compile(r"([a-z ]+) (?:of size|with) [0-9]+ [-\w ^]+, by ([a-z ]+)", re.I)
_SERIES = re.compile(r"Coefficients (?:b_r )?of p\^r in (.*)")
_MOMENT = re.compile(r"sum of ([nev])\^([0-9]{1,4})")


def gives_place(text: str) -> bool:
    return any(pattern.search(text) for pattern in (_SIZE, _EDGES, _DIM))


def rest_of(text: str) -> str:
    """The title without all that is understood in it."""
    for pattern in (_SERIES, _SIZE, _EDGES, _DIM, _PART):
        text = pattern.sub(" ", text)
    return text


def titled(stated: Stated, text: str) -> Stated:
    """What is stated once this title has been added."""
    if ours := _OURS.fullmatch(text):
        if ours[1] not in HOLDS:
            raise InputError(f"{shown(ours[1])} is no kind of table that this release reads")
        pairs = re.findall(r"(\w+)=([0-9]+)", ours[2].replace(" e=", " n="))
        given: dict[str, Any] = {name: int(value) for name, value in pairs}
        return Stated(HOLDS[ours[1]], **given)
    dim = _DIM.search(text)
    may_count_edges = dim or "bond" in text.lower()  # a lone e could be anything
    if size := _SIZE.search(text):
        stated = stated._replace(n=int(size[1]), size_symbol="n")
    elif may_count_edges and (size := _EDGES.search(text)):
        stated = stated._replace(n=int(size[1] or size[2]), size_symbol="e")
    if size:
        part = _PART.search(text)
        is_part = part and re.search("[0-9]", part[0])
        stated = stated._replace(part=part[0].strip() if part and is_part else "")
    if dim:
        stated = stated._replace(d=int(dim[1]), proper="proper in" in text)
    if "(1-p): " in text:  # the label of a cluster number
        stated = with_probability(stated, text)
    if series := _SERIES.fullmatch(text):
        return _with_series(stated, series[1])
    return stated._replace(holds=_holds_in(text, stated.proper) or stated.holds)


def with_probability(stated: Stated, text: str) -> Stated:
    """With the p of a note such as "at p = 1/2"."""
    at = _AT_P.search(text)
    return stated._replace(p=value_of("p", at[1])) if at else stated


def _holds_in(text: str, proper: bool) -> Holds | None:
    """What the title of one of our own listings names."""
    if "= sum of coefficient / sigma^k" in text:
        if "p_c" not in text:
            return HOLDS["growth"]
        return HOLDS["bond-threshold" if text.startswith("For bonds") else "threshold"]
    match = _LISTING.fullmatch(text) if len(text) < 200 else None
    kind = _LISTINGS.get((match[1].lower(), match[2])) if match else None
    return holds_of_kind(kind, proper) if kind else None


def _with_series(stated: Stated, meaning: str) -> Stated:
    moment = _MOMENT.search(meaning)
    letter = moment[1] if moment else ""
    if letter == "v" or "in vertices" in meaning:
        name = "bond-vertex-series"
    else:
        name = "bond-series" if letter == "e" or "bond" in meaning else "series"
    order = int(moment[2]) if moment else 0 if "per site" in meaning else 2
    return stated._replace(holds=HOLDS[name], moment=order)
