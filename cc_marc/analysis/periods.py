"""The latest time that a book covers (Rule 8301), from its headings, DDC period and coded period."""

import re

from cc_marc.analysis.lifetimes import end_of_life
from cc_marc.analysis.mappings import Mappings
from cc_marc.analysis.tables.gazetteer import Named
from cc_marc.analysis.tables.numbers import OPEN_ENDED
from cc_marc.marc.description import Description
from cc_marc.text import fold

_SPAN = re.compile(r"\b(1[0-9]{3}|20[0-9]{2}) ?(?:[-–—]+|to) ?([0-9]{4}|[0-9]{2})\b")
_SPAN_BEFORE_CHRIST = re.compile(r"[0-9] ?(?:[-–—]+|to) ?([0-9]{1,4}) ?B\.? ?C\b")
_SPAN_AFTER_CHRIST = re.compile(
    r"\bA\.? ?D\.? [0-9]{1,3} ?(?:[-–—]+|to) ?([0-9]{3,4})\b"
    r"|(?:[0-9]|B\.? ?C\.?) ?(?:[-–—]+|to) ?(?:A\.? ?D\.? ([0-9]{1,4})\b|([0-9]{1,4}) ?A\.? ?D\b)"
)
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
    if int(number) < 100 and not start and "A.D" not in period:
        return None
    # 1914-18
    return int(start[: -len(number)] + number) if start and len(number) < len(start) else int(number)


def find_period(book: Description, by_number: int | None) -> tuple[int, str] | None:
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
        (_in_title(book), "the title"),
        (_death_within(book, by_number), "the death of its subject"),
        (by_number, "the class number"),
    )
    published = book.year or book.probable_year
    for year, source in sources:
        if year and (published or year != OPEN_ENDED):
            return min(year, published or year), source
    return None


def _in_title(book: Description) -> int | None:
    title = f"{book.title} {book.subtitle}"
    if early := _SPAN_AFTER_CHRIST.search(title):
        return int(early[1] or early[2] or early[3])
    if ancient := _SPAN_BEFORE_CHRIST.search(title):
        return -int(ancient[1])
    spans = _SPAN.findall(title)
    return max(filter(None, (last_year(f"{first}-{last}") for first, last in spans)), default=None)


def _death_within(book: Description, end: int | None) -> int | None:
    """A period of a class number may run on for centuries after the person whom a book is about."""
    first = book.headings[0] if book.headings else None
    death = end_of_life(first.dates) if first and first.kind == "person" else None
    return death if death and end and death < end else None


def is_early_work(book: Description) -> bool:
    return any(part.startswith("Early works") for heading in book.headings for part in heading.parts("form", "topic"))


def is_of_its_own_time(book: Description, place: Named | None, mappings: Mappings) -> bool:
    """Whether the subject headings, by naming no period, say that the book comes up to its own day."""
    texts = [book.title, book.subtitle, *map(str, book.headings)]
    early = any(mappings.mentions("early", text) for text in (*texts, place.name if place else ""))
    subjects = [heading for heading in book.headings if heading.kind != "genre"]
    if not subjects or early:
        return False
    # A town that the tables do not know may be long dead.
    first = subjects[0]
    return first.kind in ("topic", "body") or (first.kind == "place" and fold(first.term) in mappings.gazetteer.places)


def _is_dated(kind: str, term: str) -> bool:
    return kind == "period" or (kind == "topic" and bool(re.search(", [0-9]{3,4}[^,]*$", term)))
