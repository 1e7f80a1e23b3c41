"""The tables under mappings/, loaded for look-up."""

import re
from collections.abc import Iterator, Mapping
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple, TypeVar

from cc_marc.errors import BuildError, TableError
from cc_marc.scheme.subject import Subject, Value, subject_from_words
from cc_marc.tables import read_table, shipped, split_cell
from cc_marc.text import fold

OPEN_ENDED = 9999
_Row = TypeVar("_Row")


class DeweyRow(NamedTuple):
    subject: Subject
    doubtful: bool
    # What the digits after the key are: area, form, period, linguistics or subject.
    rest: str
    area_prefix: str


class Named(NamedTuple):
    """A place or language as a record names it, and its number in the schedules."""

    name: str
    number: str
    doubtful: bool
    # The number is that of an area which contains the place.
    broader: bool = False


class PlaceUse(NamedTuple):
    facets: Subject
    place_in: str


def longest_match(table: Mapping[str, _Row], digits: str) -> tuple[str, _Row] | None:
    return next(
        ((digits[:end], table[digits[:end]]) for end in range(len(digits), 0, -1) if digits[:end] in table),
        None,
    )


def _subject(where: str, words: str) -> Subject:
    try:
        return subject_from_words(words.split())
    except BuildError as error:
        raise TableError(f"{where}: {error}") from None


class Mappings:
    """DDC keys are held without their point; names and terms are folded."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self.dewey_linguistics = {
            digits: DeweyRow(_subject(where, f"P {words}"), fit == "doubtful", "", "")
            for where, (digits, words, fit) in self._read("ddc-linguistics", "digits facets fit")
        }
        self.dewey_periods: dict[str, int] = {}
        for where, (ddc, year) in self._read("ddc-periods", "ddc last_year"):
            if not re.fullmatch("open|-?[1-9][0-9]{0,3}", year):
                raise TableError(f"{where}: {year!r} is neither a year nor 'open'")
            self.dewey_periods[ddc.replace(".", "")] = OPEN_ENDED if year == "open" else int(year)
        self._load_places()
        self._load_languages()
        self.history_headings = self._subjects_by_term("history-headings")
        self.occupations = self._subjects_by_term("occupations")
        self.words = {
            meaning: frozenset(map(fold, split_cell(terms)))
            for _, (meaning, terms) in self._read("words", "meaning terms")
        }
        self.place_uses = {
            basic: PlaceUse(_subject(where, f"{basic} {facets}"), place_in)
            for where, (basic, facets, place_in, _) in self._read("places-by-class", "class facets place_in source")
        }

    @cached_property
    def dewey(self) -> dict[str, DeweyRow]:
        """By far the largest table, so commands that classify nothing never read it."""
        rows = {}
        for path in sorted((self._folder / "ddc").glob("*.tsv")):
            for where, (ddc, words, fit, rest, _) in read_table(path, ("ddc", "subject", "fit", "rest", "note")):
                kind, _, prefix = rest.partition(" ")
                rows[ddc.replace(".", "")] = DeweyRow(_subject(where, words), fit == "doubtful", kind, prefix)
        return rows

    @cached_property
    def dewey_literatures(self) -> set[Value | None]:
        return {row.subject.facet("language") for row in self.dewey.values() if row.subject.basic == "O"}

    def _read(self, name: str, columns: str) -> Iterator[tuple[str, list[str]]]:
        return read_table(self._folder / f"{name}.tsv", columns.split())

    def _subjects_by_term(self, name: str) -> dict[str, Subject]:
        return {
            fold(term): _subject(where, words)
            for where, (terms, words) in self._read(name, "terms subject")
            for term in split_cell(terms)
        }

    def _load_places(self) -> None:
        self.places_by_name: dict[str, Named] = {}
        self.places_by_area_code: dict[str, Named] = {}
        self.places_by_country_code: dict[str, Named] = {}
        self.places_by_dewey: dict[str, Named] = {}
        indexes = (self.places_by_area_code, self.places_by_country_code, self.places_by_dewey)
        columns = "names place fit area_codes country_codes ddc_areas"
        for _, (names, number, fit, *codes) in self._read("places", columns):
            place = Named(names.partition(";")[0], number, fit == "doubtful", fit == "broader")
            self.places_by_name |= dict.fromkeys(map(fold, split_cell(names)), place)
            for index, cell in zip(indexes, codes, strict=True):
                index.update(dict.fromkeys(cell.split(), place))

    def _load_languages(self) -> None:
        self.languages_by_name: dict[str, Named] = {}
        self.languages_by_code: dict[str, Named] = {}
        for _, (code, names, number, fit, _source) in self._read("languages", "code names language fit source"):
            language = Named(names.partition(";")[0] or code, number, fit == "doubtful")
            self.languages_by_code[code] = language
            self.languages_by_name |= dict.fromkeys(map(fold, split_cell(names)), language)

    def means(self, meaning: str, text: str) -> bool:
        """Whether `text` as a whole is one of the terms with that meaning."""
        return fold(text) in self.words[meaning]

    def mentions(self, meaning: str, text: str) -> bool:
        """Whether `text` contains one of the terms with that meaning."""
        padded = f" {fold(text)} "
        return any(f" {term} " in padded for term in self.words[meaning])


@cache
def load_mappings() -> Mappings:
    return Mappings(shipped("mappings"))
