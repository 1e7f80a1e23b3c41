"""The latest time that a book covers (Rule 8301), from its headings, DDC period and coded period."""

import re

from cc_marc.analysis.mappings import OPEN_ENDED
from cc_marc.marc.description import Description

_LAST_NUMBER = re.compile(r"(?:([0-9]{3,4})\s*-\s*)?\b([0-9]{1,4})(st|nd|rd|th|e)?\b([^0-9]*)$")


def last_year(period: str) -> int | None:
    """The end of `1526-1765`, `To 146 B.C.`, `19th century` or `1947-`."""
    found = _LAST_NUMBER.search(period)
    if not found or not int(found[2]):
        return None
    start, number, ordinal, after = found.groups()
    before_christ = "B.C" in after
    if after.strip(" ?").endswith("-"):
        return OPEN_ENDED
    if ordinal:
        if not re.search("centur|siècle", after) or int(number) > 21:
            return None
        return min(-100 * (int(number) - 1), -1) if before_christ else 100 * int(number) - 1
    if before_christ:
        return -int(number)
    # 1914-18
    return int(start[: -len(number)] + number) if start and len(number) < len(start) else int(number)


def find_period(book: Description, dewey_year: int | None) -> tuple[int, str] | None:
    """The year and where it comes from. No book covers time after its publication."""
    headings = [heading for heading in book.headings if heading.kind not in ("person", "genre", "title")]
    texts = [
        text
        for heading in headings
        if heading.term == headings[0].term or heading.kind == "period"
        # An event carries its dates in its name: "World War, 1939-1945".
        for text in (heading.parts("period") or [heading.term] * _is_dated(heading.kind, heading.term))
    ]
    sources = (
        (max(filter(None, map(last_year, texts)), default=None), "headings"),
        (book.period_end, "field 045"),
        (dewey_year, "DDC"),
    )
    published = book.year or book.probable_year
    for year, source in sources:
        if year and (published or year != OPEN_ENDED):
            return min(year, published or year), source
    return None


def _is_dated(kind: str, term: str) -> bool:
    return kind == "period" or (kind == "topic" and bool(re.search(", [0-9]{3,4}[^,]*$", term)))
