"""People: their years of birth, and who a book is about."""

import re

from cc_marc.analysis.candidate import Individual
from cc_marc.analysis.mappings import Mappings
from cc_marc.marc.description import Description, Heading
from cc_marc.text import fold

_ABOUT = r"(?:(?:approximately|approx\.|circa|ca?\.)\s*)?"
_BIRTH = re.compile(
    rf"(?i)[\s(\[]*(?:(?:b\.|born)\s*{_ABOUT}([0-9]{{1,4}})|{_ABOUT}([0-9]{{1,4}})(?![0-9]|st|nd|rd|th)[^-–]*[-–])"
)
_BEFORE_CHRIST = re.compile(r"(?i)\bB\.? ?C\b|av\. J")
_FORMS = ("poetry", "drama", "fiction")


def birth_year(dates: str) -> int | None:
    """From `1564-1616`, `b. 1850` or `427?-347 B.C.` Years of activity or death give none."""
    found = _BIRTH.match(dates)
    year = int(found[1] or found[2]) if found else 0
    # A year of the Hijra, or one with lost digits, is not a year of the time schedule.
    if not year or re.search(r"\bA?\.?H\b|^[0-9]{2}(--|\?\?|\.\.|xx|uu)", dates):
        return None
    return -year if _BEFORE_CHRIST.search(dates) else year


def individual(name: str, dates: str, book: Description) -> Individual | None:
    birth = birth_year(dates)
    return Individual(name, birth) if birth and birth < (book.year or 2100) else None


def people_discussed(book: Description, mappings: Mappings) -> list[Heading]:
    """One heading for each real person that the book is about. A character in a novel is not one."""
    headings = [heading for heading in book.headings if heading.kind == "person"]
    characters = {
        fold(heading.term)
        for heading in headings
        if re.search(r"(?i)character|deity|mytholog", f"{heading.term} {heading.epithet}")
        or any(fold(part) in _fictional(mappings) for part in heading.parts("form", "topic"))
    }
    people: dict[str, Heading] = {}
    for heading in headings:
        name = fold(heading.term)
        if name not in characters and (name not in people or (heading.dates and not people[name].dates)):
            people[name] = heading
    return list(people.values())


def _fictional(mappings: Mappings) -> set[str]:
    # "Dramatic works" under an author is a study of them; "Drama" under anyone is a play about that person.
    return {term for form in _FORMS for term in mappings.words[form] if not term.endswith("works")}


def is_life(book: Description, mappings: Mappings) -> bool:
    """Whether the coded data or any heading calls the book a biography."""
    return book.biography or any(
        mappings.means("life", part)
        for heading in book.headings
        for part in (heading.parts("form", "topic") if heading.kind != "genre" else [heading.term])
    )
