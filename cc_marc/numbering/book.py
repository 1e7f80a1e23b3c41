"""Book numbers (Rules 033-037)."""

from collections import defaultdict
from dataclasses import replace
from datetime import date

from cc_marc.analysis.candidate import Candidate
from cc_marc.analysis.languages import book_language
from cc_marc.analysis.literature import LITERATURE
from cc_marc.analysis.titles import SetPart, set_part
from cc_marc.library import Library
from cc_marc.marc.description import Description
from cc_marc.notation.book_number import BookNumber
from cc_marc.register.books import Books


class BookNumbers:
    def __init__(self, library: Library, books: Books) -> None:
        self._library, self._books = library, books
        # The years and numbers of each set's volumes in this run.
        self._volumes: dict[str, set[tuple[int, int]]] = defaultdict(set)

    def note_volume(self, book: Description) -> None:
        part = set_part(book)
        if part.volume is not None and part.supplement is None and book.year:
            self._volumes[part.name].add((book.year, part.volume))

    def choose(self, class_number: str, book: Description, candidate: Candidate) -> tuple[BookNumber, Candidate]:
        """A free book number, and the candidate with any doubts about it."""
        library, subject, part = self._library, candidate.subject, set_part(book)
        language = book_language(book, subject, library.language_scale, library.mappings)
        literature = subject.facet("language") if subject.basic == LITERATURE else None
        # Rules 0336, 0337 and 2m3.
        if not language or book.serial or language.number == (literature or library.scheme.favoured_language):
            language = None
        elif language.doubtful:
            candidate = candidate.doubting(f"the book's language, {language.name}, has no number of its own")
        if book.year:
            year = self._first_year(part, book.year)
        else:
            # Rules 0347 and 0348: guess, and have the guess checked.
            year = book.probable_year or date.today().year
            candidate = candidate.doubting(f"no year of publication; {year} is a guess")
        first = BookNumber(library.years.date_number(year), language.number if language else "")
        if part.subdivided:
            candidate = candidate.doubting("the book number shows the volume, but not its part")
        if number := self._in_its_set(class_number, first, part):
            return number, candidate
        number = replace(self._books.next_accession(class_number, first), volume=part.volume)
        if part.supplement is None:
            return number, candidate
        return replace(number, supplement=part.supplement or 1), candidate.doubting("its main book is not found")

    def _first_year(self, part: SetPart, year: int) -> int:
        """Rule 0362: the year of the set's earliest volume. A volume that comes again starts a reissue."""
        start, seen = year, set[int]()
        for published, volume in sorted(self._volumes.get(part.name, ())):
            if not seen or volume in seen:
                start, seen = published, set()
            seen.add(volume)
            if (published, volume) == (year, part.volume):
                return start
        return year

    def _in_its_set(self, class_number: str, first: BookNumber, part: SetPart) -> BookNumber | None:
        """A volume or supplement joins a set that has room for it, one of its own date first."""
        if part.volume is None and part.supplement is None:
            return None
        members = self._books.of_set(class_number, first.language, part.name)
        stems = dict.fromkeys(replace(member, volume=None, supplement=None) for member in members)
        for stem in sorted(stems, key=lambda stem: stem.date != first.date):
            own = [member for member in members if (member.date, member.accession) == (stem.date, stem.accession)]
            volumes = [member.volume for member in own if member.volume is not None]
            number = replace(stem, volume=part.volume)
            if part.supplement is not None:
                # Rule 0371: a supplement to a set follows its last volume.
                number = replace(number, volume=part.volume or max(volumes, default=None))
                earlier = [member.supplement or 0 for member in own if member.volume == number.volume]
                number = replace(number, supplement=part.supplement or max(earlier, default=0) + 1)
            if (volumes or part.supplement is not None) and self._books.is_free(class_number, number):
                return number
        return None
