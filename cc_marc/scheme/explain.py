"""What each digit of a call number means."""

from dataclasses import dataclass, replace

from cc_marc.notation.book_number import BookNumber, YearTable
from cc_marc.notation.call_number import CallNumber
from cc_marc.scheme.class_reader import ClassReader, read_whole
from cc_marc.scheme.local import Scheme
from cc_marc.scheme.reading import Part


@dataclass(frozen=True, slots=True)
class Explanation:
    """The parts spell out the number. `known_as` names it where the schedules work it out whole."""

    class_number: str
    book_number: str
    class_parts: tuple[Part, ...]
    book_parts: tuple[Part, ...]
    known_as: tuple[str, ...]
    collection: str = ""

    @property
    def unknown(self) -> tuple[Part, ...]:
        return tuple(part for part in self.class_parts + self.book_parts if not part.known)


def explain_parsed(scheme: Scheme, years: YearTable, number: CallNumber) -> Explanation:
    parts, known_as = read_whole(scheme, number.class_number)
    book = number.book_number
    return Explanation(
        number.class_number,
        str(book or ""),
        merged(parts),
        book_parts(scheme, years, book) if book else (),
        known_as,
        number.collection,
    )


def merged(parts: tuple[Part, ...]) -> tuple[Part, ...]:
    """Join neighbouring digits that were read one by one."""
    joined: list[Part] = []
    for part in parts:
        if joined and part.role != "connector" and replace(joined[-1], digits=part.digits) == part:
            joined[-1] = replace(part, digits=joined[-1].digits + part.digits)
        else:
            joined.append(part)
    return tuple(joined)


def book_parts(scheme: Scheme, years: YearTable, book: BookNumber) -> tuple[Part, ...]:
    parts = []
    if book.language:
        reading = ClassReader(scheme, book.language).facets.isolate("language", 0, "language")
        named = reading.get(len(book.language))
        parts.append(Part(book.language, "language", named.parts[-1].meaning if named else "unknown", bool(named)))
    if book.form:
        form = scheme.schedules.isolates.tables.get("book-form", {}).get(book.form)
        parts.append(Part(book.form, "form", form.term if form else "unknown", bool(form)))
    if years.skipped_letters and book.date[0] == "N" and book.accession == 0:
        # No accession part is 0, so this year has three characters.
        years, book = YearTable(time_schedule=True), replace(book, date=f"{book.date}0", accession=None)
    elif years.time_schedule and len(book.date) == 2:
        years = YearTable(skipped_letters="IO")
    year = years.describe(book.date)
    parts.append(Part(book.date, "date", f"published {year}" if year else "unknown", bool(year)))
    if book.accession is not None:
        meaning = f"book no. {book.accession + 1} of that class, language and year"
        # Rule 035: the first book has no accession part, so there is no 0.
        parts.append(
            Part(str(book.accession), "accession", meaning if book.accession else "unknown", book.accession > 0)
        )
    if book.volume is not None:
        parts.append(Part(f".{book.volume}", "volume", f"volume {book.volume}"))
    if book.supplement is not None:
        parts.append(Part(f"-{book.supplement}", "supplement", f"supplement {book.supplement}"))
    if book.edition:
        year = years.describe(book.edition)
        parts.append(Part(f";{book.edition}", "copy", f"the edition of {year}" if year else "unknown", bool(year)))
    if book.copy is not None:
        parts.append(Part(f";{book.copy}", "copy", f"copy no. {book.copy + 1}"))
    if book.evaluation:
        parts.append(Part(book.evaluation, "evaluation", "a criticism of that book"))
    return tuple(parts)
