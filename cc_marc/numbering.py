"""Choosing the digits that depend on what the library holds: person, work and book number."""

from collections.abc import Iterator
from dataclasses import replace

from cc_marc.analysis.candidate import Candidate
from cc_marc.analysis.titles import SetPart
from cc_marc.library import Library
from cc_marc.notation import time
from cc_marc.notation.book_number import BookNumber
from cc_marc.notation.serial import work_numbers
from cc_marc.register.books import Books
from cc_marc.register.people import People
from cc_marc.scheme.build import build
from cc_marc.scheme.personal import PersonalDigits, person_numbers, personal_digits
from cc_marc.scheme.subject import WORK_FACET

# How far a classifier may have gone for a vacant year (Rule 633).
_NEAR_YEARS = 10


def author_key(digits: PersonalDigits, person: str) -> str:
    """Works are numbered for each author in each form."""
    return digits.scope + digits.form + person


def class_number(candidate: Candidate, library: Library, people: People) -> str:
    subject, person = candidate.subject, candidate.individual
    plain = build(library.scheme, subject)
    digits = personal_digits(library.scheme, plain) if person else None
    if not person or not digits:
        return plain
    choices = person_numbers(person.birth, neighbours=library.settings.same_year == "neighbour")
    number = people.number(digits.scope, person.name, person.birth, choices, lambda n: _is_near(n, person.birth))
    subject = subject.with_person(number)
    if candidate.work_names:
        usual = library.settings.work_digits
        work = people.work_number(
            author_key(digits, number), candidate.work_names, lambda used: _free_works(used, usual)
        )
        subject = subject.with_facet(WORK_FACET, work)
    return build(library.scheme, subject)


def _is_near(number: str, birth: int) -> bool:
    first, last = time.span(number[:3])
    return first - _NEAR_YEARS <= birth <= last + _NEAR_YEARS


def _free_works(used: set[str], usual_digits: int) -> Iterator[str]:
    """Numbers as long as the author's others, after the last in use: gaps may be works not yet met."""
    digits = min(min(map(len, used), default=usual_digits), 3)
    # A number with 9 in it was not made by Rule 7401, and none of ours would ever pass it.
    last = max((number for number in used if "9" not in number), default="")
    return (number for number in work_numbers(digits) if number > last)


def book_number(class_number: str, first: BookNumber, part: SetPart, books: Books) -> BookNumber:
    """`first` has the language and date. A volume or supplement joins its set if there is room in it."""
    if part.volume is None and part.supplement is None:
        return books.next_accession(class_number, first)
    members = books.of_set(class_number, first.language, part.name)
    for stem in dict.fromkeys(replace(member, volume=None, supplement=None) for member in members):
        own = [m for m in members if (m.date, m.accession) == (stem.date, stem.accession)]
        volumes = [member.volume for member in own if member.volume is not None]
        number = replace(stem, volume=part.volume)
        if part.supplement is not None:
            # Rule 0371: a supplement to a set follows its last volume.
            number = replace(number, volume=part.volume or max(volumes, default=None))
            earlier = [member.supplement or 0 for member in own if member.volume == number.volume]
            number = replace(number, supplement=part.supplement or max(earlier, default=0) + 1)
        if (volumes or part.supplement is not None) and books.is_free(class_number, number):
            return number
    supplement = None if part.supplement is None else part.supplement or 1
    return replace(books.next_accession(class_number, first), volume=part.volume, supplement=supplement)
