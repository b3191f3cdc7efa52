"""A closed form for DX(n, n-k) that is fitted to n <= 2k predicts every larger n."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from polyperim._checks.finding import Check, Finding, compare
from polyperim._errors import CheckError
from polyperim._formulas import closed_forms
from polyperim._kinds.count import COUNT
from polyperim._kinds.table import Entry
from polyperim._store.library import Library

_NAME = "fitted closed forms"


def _against_fits(entries: Sequence[Entry], library: Library) -> Iterator[Finding]:
    if not entries:
        return
    try:
        forms = closed_forms.all_forms(library.proper_total, library.largest)
    except CheckError as error:
        yield Finding(_NAME, entries[-1], "bound", (str(error),))
        return
    for entry in entries:
        n, k = entry.size, entry.size - entry.dim
        if entry.proper and 1 <= k <= len(forms) and n > 2 * k and not forms[k - 1].proved:
            expected = replace(entry, counts={(): forms[k - 1](n)})
            yield compare(_NAME, entry, expected, f"the form fitted for k = {k}")


CHECK = Check((COUNT,), _against_fits)
