"""Evidence from a Dewey number."""

import re
from dataclasses import dataclass, replace

from cc_marc.analysis.candidate import Candidate
from cc_marc.analysis.mappings import DeweyRow, Mappings, Named, longest_match
from cc_marc.marc.description import Description
from cc_marc.scheme.subject import Common, Subject

_TRUST = 0.9
# Local prefixes stand apart (`JNF 796`). One that touches the number may make it an LC or Colon number,
# so only the usual ones are allowed: juvenile, reference, and the national literatures (`NZ823`).
_PREFIX = r"(?:[A-Za-z]{1,4}[ .]+){0,2}(?:j|REF|Ref|(?:NZ|A|C)(?=8[12]))?"
_NUMBER = re.compile(_PREFIX + r"[\[(]?([0-9]{3})(?:\.([0-9]*))?(?![0-9:,;]|\.[0-9])(.*)")
_PRIME_MARKS = str.maketrans("", "", "/'′")
_FICTION = re.compile(r"(?i)\[?(fic|e)\]?|fic\b.*")
_BIOGRAPHY = re.compile(r"(?i)\[?(b|92)\]?(\s.*)?")
# Table 3 to O.form: essays and humour are prose, and speeches and letters change places.
_FORMS = {"1": "1", "2": "2", "3": "3", "4": "6", "5": "5", "6": "4", "7": "6"}


@dataclass(frozen=True, slots=True)
class Dewey:
    """A Dewey number taken apart."""

    candidate: Candidate
    place: Named | None = None
    last_year: int | None = None
    biography: bool = False
    # Standard subdivision 09: history, or in literature history and criticism.
    historical: bool = False
    collection: bool = False
    # A number for literature or linguistics in general must not take the language of the book.
    any_language: bool = False
    # The number is for some literature that the mapping does not name.
    other_language: bool = False


def read_dewey(book: Description, mappings: Mappings) -> Dewey | None:
    """The first number that can be mapped. One marked `s` is the series' and comes last."""
    found = (_NUMBER.fullmatch(text.translate(_PRIME_MARKS)) for text in book.dewey)
    numbers = sorted((match for match in found if match), key=lambda match: match[3].strip() == "s")
    life = any(_BIOGRAPHY.fullmatch(text) for text in book.dewey)
    for match in numbers:
        if dewey := _read(match[1] + (match[2] or ""), mappings):
            mark = match[3].strip()
            candidate = dewey.candidate.doubting("the DDC number is that of the series" if mark == "s" else "")
            return replace(dewey, candidate=candidate, biography=dewey.biography or life or mark == "B")
    if life:
        return Dewey(Candidate(Subject("7"), _TRUST, ("DDC marks it as a biography",)), biography=True)
    if any(_FICTION.fullmatch(text) for text in book.dewey):
        return Dewey(Candidate(Subject.of("O", form="3"), _TRUST, ("DDC marks it as fiction",)))
    return None


def _read(digits: str, mappings: Mappings) -> Dewey | None:
    shown = f"{digits[:3]}.{digits[3:]}".rstrip(".")
    found, doubt = longest_match(mappings.dewey, digits), ""
    if not found:
        found, doubt = longest_match(mappings.dewey, digits[:2] + "0"), f"DDC {digits[:3]} is not in use"
    if not found:
        return None
    key, row = found
    rest = digits[len(key) :]
    if row.rest == "subject" and rest and (inner := _read(rest.ljust(3, "0"), mappings)):
        bibliography = replace(inner.candidate.subject, additions=(Common("a"),))
        return Dewey(inner.candidate.because(f"DDC {shown}: a bibliography", bibliography), inner.place)
    candidate = Candidate(row.subject, _TRUST, (f"DDC {shown}",)).doubting(doubt)
    if row.doubtful:
        candidate = candidate.doubting(f"DDC {shown} has no one class in the 1939 scheme")
    period = longest_match(mappings.dewey_periods, digits)
    general = key.startswith(("80", "8800")) or (row.subject.basic == "P" and row.rest != "linguistics")
    dewey = Dewey(candidate, last_year=period[1] if period else None, any_language=general)
    if row.subject.basic == "O":
        return _literature(replace(dewey, other_language=key[0] == "8"), row, key, rest)
    if key.endswith("09") and row.subject.last_common() == "v":
        return _standard_subdivision(dewey, "09" + rest, mappings)
    if row.rest == "linguistics":
        dewey = _linguistics(dewey, rest, mappings)
    if row.rest == "area":
        dewey = _with_area(dewey, row.area_prefix + rest, mappings)
        # After an area, a period's own digits can look like 09.
        return replace(dewey, biography=bool(re.search("0924?$", rest)))
    # The zero that ends 510 also starts its standard subdivisions.
    return _standard_subdivision(dewey, key[len(key.rstrip("0")) :] + rest, mappings)


def _with_area(dewey: Dewey, notation: str, mappings: Mappings) -> Dewey:
    place = longest_match(mappings.places_by_dewey, notation)
    # An area of the ancient world is a period too, and so is 090 with its digits.
    after = re.search("(?:^|09)(0[1-5].*)", notation)
    period = longest_match(mappings.dewey_periods, f"-09{after[1]}") if after else None
    if notation.startswith("3"):
        period = longest_match(mappings.dewey_periods, f"9{notation}") or period
    last_year = dewey.last_year or (period[1] if period else None)
    return replace(dewey, place=place[1] if place else None, last_year=last_year)


def _standard_subdivision(dewey: Dewey, rest: str, mappings: Mappings) -> Dewey:
    found = re.search("09(.*)", rest)
    if not found:
        return dewey
    after = found[1]
    if after.startswith("2"):
        return replace(dewey, biography=True)
    # 09 alone, or with a period, is history; with an area it may be a description of today.
    return replace(_with_area(dewey, after, mappings), historical=after[:1] in ("", "0", "3") or "09" in after)


def _literature(dewey: Dewey, row: DeweyRow, key: str, rest: str) -> Dewey:
    if row.rest == "form" and rest[:1] in _FORMS:
        subject = row.subject.with_facet("form", _FORMS[rest[0]])
        dewey = replace(dewey, candidate=replace(dewey.candidate, subject=subject))
    # Under 8, miscellany, 08 and 09 may be one author's prose or works in several forms.
    if (row.rest == "form" and rest.startswith("8")) or (row.rest == "period" and key[2:] == "8"):
        return dewey
    after_form = rest[1:] if row.rest == "form" and rest[:1] in _FORMS else key[len(key.rstrip("0")) :] + rest
    if after_form == "003":
        dictionary = dewey.candidate.subject.adding(Common("k"))
        return replace(dewey, candidate=replace(dewey.candidate, subject=dictionary))
    kind = re.search("0([89])", after_form)
    # A zero after the form means several authors, except in Latin and Greek, whose periods start with one.
    several = after_form.startswith("0") and bool(dewey.candidate.subject.facet("form")) and key[:2] not in ("87", "88")
    historical = bool(kind and kind[1] == "9")
    return replace(dewey, collection=bool(kind or several) and not historical, historical=historical)


def _linguistics(dewey: Dewey, rest: str, mappings: Mappings) -> Dewey:
    found = longest_match(mappings.dewey_linguistics, rest)
    if not found:
        return dewey
    more, subject = found[1], dewey.candidate.subject
    facets = tuple((dict(subject.facets) | dict(more.subject.facets)).items())
    candidate = replace(dewey.candidate, subject=Subject(subject.basic, facets, more.subject.additions))
    return replace(dewey, candidate=candidate.doubting("the branch of linguistics is unsure" if more.doubtful else ""))
