"""The one place that joins the steps: record, description, subject, call number, fields.

A run goes over its records twice. `survey` takes in the numbers that they already carry, so
that `number` never gives one of them to another book.
"""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from types import TracebackType
from typing import Self

from cc_marc import numbering
from cc_marc.analysis import titles
from cc_marc.analysis.candidate import Candidate
from cc_marc.analysis.classify import classify
from cc_marc.analysis.existing import Existing, existing_number
from cc_marc.analysis.languages import book_language
from cc_marc.analysis.people import birth_year, people_discussed
from cc_marc.errors import BuildError, NotationError
from cc_marc.library import Library
from cc_marc.marc.classification import Classification
from cc_marc.marc.describe import describe
from cc_marc.marc.description import Description, Person
from cc_marc.marc.record import Record
from cc_marc.notation.book_number import BookNumber, parse_book_number
from cc_marc.notation.call_number import validate_class_number
from cc_marc.register.books import Books, Entry, Holder
from cc_marc.register.database import Database
from cc_marc.register.people import People
from cc_marc.result import Result
from cc_marc.scheme.build import build
from cc_marc.scheme.personal import personal_digits
from cc_marc.text import fold


@dataclass(frozen=True)
class Analysed:
    """All that can be known of a record without the register. `problem` says why it has no candidate."""

    book: Description
    existing: Existing | None = None
    candidate: Candidate | None = None
    problem: str = ""


def recognise(library: Library, record: Record) -> Analysed:
    book = describe(record)
    return Analysed(book, existing_number(book, library.scheme, library.years, library.settings.source_code))


def analyse(library: Library, record: Record) -> Analysed:
    known = recognise(library, record)
    if known.existing or known.book.passed_over:
        return replace(known, problem=known.book.passed_over)
    candidate = classify(known.book, library.schedules, library.mappings)
    if not candidate:
        return replace(known, problem="no usable DDC number, and not recognised as literature, history or biography")
    try:
        build(library.scheme, candidate.subject)
    except BuildError as error:
        return replace(known, problem=f"{'; '.join(candidate.reasons)}; but the schedules cannot build it: {error}")
    return replace(known, candidate=candidate)


def classification(library: Library, result: Result) -> Classification | None:
    """What to write into the record, if the number is a new one."""
    if result.confidence is None or result.day is None:
        return None
    source = library.settings.source_code
    return Classification(result.class_number, result.book_number, source, result.confidence, result.day)


class Run:
    """One pass of some records through a register. Each call is one transaction."""

    def __init__(self, library: Library, register: Path | None) -> None:
        self._library, scheme, settings = library, library.scheme, library.settings
        self._database = Database(
            register,
            {
                "edition": library.edition,
                "favoured_language": library.language_scale[0],
                "mother_country": scheme.mother_country,
                "favoured_country": scheme.favoured_country,
                "year_table": settings.year_table,
                "year_table_starts": str(settings.year_table_starts),
            },
        )
        with self._database.transaction():
            self._books, self._people = Books(self._database.connection), People(self._database.connection)
        self._first_year_of_set: dict[str, int] = {}
        self._today = date.today()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: type[BaseException] | None, error: BaseException | None, at: TracebackType | None) -> None:
        self._database.close()

    def survey(self, records: Iterable[Analysed]) -> None:
        with self._database.transaction():
            for record in records:
                book, part = record.book, titles.set_part(record.book)
                if record.existing:
                    self._respect(book, record.existing, part)
                if part.volume is not None and book.year:
                    self._first_year_of_set[part.name] = min(
                        book.year, self._first_year_of_set.get(part.name, book.year)
                    )

    def number(self, records: Iterable[Analysed]) -> list[Result]:
        with self._database.transaction():
            results = [(record.book, self._number(record)) for record in records]
        return [
            replace(
                result,
                id=book.record_id,
                title=book.full_title,
                sort_key=self._library.sort_key(result.call_number) if result.class_number else "",
            )
            for book, result in results
        ]

    def _respect(self, book: Description, existing: Existing, part: titles.SetPart) -> None:
        parts = None
        with suppress(NotationError):
            parts = parse_book_number(existing.book_number, self._library.years)
        evidence = f"the record had this number in field {existing.tag}"
        entry = Entry(existing.class_number, str(parts or existing.book_number), 1.0, evidence, self._today)
        # A class number alone cannot be given back to a record as its call number.
        holder = _holder(book, part) if existing.book_number else Holder("", "", "", None, "")
        self._books.respect(holder, entry, parts, renumbered=bool(book.identity and existing.book_number))
        with suppress(NotationError):
            self._respect_person(book, validate_class_number(existing.class_number))

    def _respect_person(self, book: Description, class_number: str) -> None:
        digits, mappings = personal_digits(self._library.scheme, class_number), self._library.mappings
        if not digits:
            return
        person, names = book.author, titles.work_names(book, mappings)
        if digits.about:
            heading = next(iter(people_discussed(book, mappings)), None)
            person = Person(heading.term, heading.dates) if heading else None
            names = (titles.work_name(heading.work, mappings),) if heading else ()
        # The number is in use even if the record does not say whose it is.
        person = person or Person("")
        self._people.add(digits.scope, digits.person, person.name, birth_year(person.dates))
        if digits.work:
            self._people.add_work(numbering.author_key(digits, digits.person), digits.work, names)

    def _number(self, record: Analysed) -> Result:
        book, existing = record.book, record.existing
        if existing:
            evidence = f"already numbered in field {existing.tag}"
            return Result(
                status="kept",
                class_number=existing.class_number,
                book_number=existing.book_number,
                evidence=evidence,
            )
        part = titles.set_part(book)
        holder = _holder(book, part)
        if not book.passed_over and (given := self._books.given(holder)):
            entry, contested = given
            clash = "; CHECK: another record in this file carries the same number" if contested else ""
            return self._result(entry._replace(evidence=entry.evidence + clash), doubtful=contested)
        if not record.candidate:
            return Result(status="unclassified", evidence=record.problem)
        candidate, first = self._first_book_number(book, record.candidate, part)
        class_number = numbering.class_number(candidate, self._library, self._people)
        number = numbering.book_number(class_number, first, part, self._books)
        evidence = "; ".join([*candidate.reasons, *(f"CHECK: {doubt}" for doubt in candidate.doubts)])
        entry = Entry(class_number, str(number), candidate.confidence, evidence, self._today)
        self._books.add(holder, entry, number)
        return self._result(entry)

    def _result(self, entry: Entry, doubtful: bool = False) -> Result:
        sure = entry.confidence >= self._library.settings.threshold and not doubtful
        return Result(status="assigned" if sure else "review", **entry._asdict())

    def _first_book_number(
        self, book: Description, candidate: Candidate, part: titles.SetPart
    ) -> tuple[Candidate, BookNumber]:
        """The language and date parts, and the candidate with any doubt about them."""
        library = self._library
        language = book_language(book, library.language_scale, library.mappings)
        literature = candidate.subject.facet("language") if candidate.subject.basic == "O" else None
        # Rules 0336, 0337 and 2m3.
        if not language or book.serial or language.number == (literature or library.scheme.favoured_language):
            language = None
        elif language.doubtful:
            candidate = candidate.doubting(f"the book's language, {language.name}, has no number of its own")
        year = self._first_year_of_set.get(part.name, book.year) if part.volume is not None else book.year
        if not year:
            # Rules 0347 and 0348: guess, and have the guess checked.
            year = book.probable_year or self._today.year
            candidate = candidate.doubting(f"no year of publication; {year} is a guess")
        return candidate, BookNumber(library.years.date_number(year), language.number if language else "")


def _holder(book: Description, part: titles.SetPart) -> Holder:
    title, author = fold(book.full_title), fold(book.author.name if book.author else book.corporate_author)
    record = book.identity or f"~{title}|{author}|{book.year}|{fold(book.edition)}|{''.join(book.dewey[:1])}"
    return Holder(record, title, author, book.year, part.name)
