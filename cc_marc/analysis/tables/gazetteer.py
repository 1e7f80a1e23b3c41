"""Places and languages by their names and codes."""

from functools import cached_property
from typing import NamedTuple

from cc_marc.analysis.tables.folders import Folders
from cc_marc.analysis.tables.phrases import Phrases
from cc_marc.sounds import sound
from cc_marc.tables import split_cell
from cc_marc.text import fold


class Named(NamedTuple):
    """A place or language as a record names it, and its number in the schedules."""

    name: str
    number: str
    doubtful: bool
    # The number is that of an area which contains the place.
    broader: bool = False


class Gazetteer:
    def __init__(self, folders: Folders) -> None:
        self._folders = folders
        self.places: dict[str, Named] = {}
        self.area_codes: dict[str, Named] = {}
        self.country_codes: dict[str, Named] = {}
        self.dewey_areas: dict[str, Named] = {}
        indexes = (self.area_codes, self.country_codes, self.dewey_areas)
        for _, (names, number, fit, *codes), local in folders.rows("places"):
            place = Named(names.partition(";")[0], number, fit == "doubtful", fit == "broader")
            if local and (ours := self.places.get(fold(place.name))):
                # The library's number also takes over the codes and other names of that place.
                for index in (self.places, *indexes):
                    index.update({key: place for key, other in index.items() if other is ours})
            self.places |= dict.fromkeys(map(fold, split_cell(names)), place)
            for index, cell in zip(indexes, codes, strict=True):
                index.update(dict.fromkeys(cell.split(), place))

        self.languages: dict[str, Named] = {}
        self.language_codes: dict[str, Named] = {}
        for _, (code, names, number, fit, _), _ in folders.rows("languages"):
            language = Named(names.partition(";")[0] or code, number, fit == "doubtful")
            self.language_codes[code] = language
            self.languages |= dict.fromkeys(map(fold, split_cell(names)), language)

    def lies_within(self, place: Named, region: Named) -> bool:
        """By their DDC areas. Colon numbers do not always show it: Syria is not under the Middle East."""
        outer = tuple(self._areas_of.get(region.number, ()))
        return any(area.startswith(outer) for area in self._areas_of.get(place.number, ()))

    @cached_property
    def _areas_of(self) -> dict[str, list[str]]:
        areas: dict[str, list[str]] = {}
        for area, place in self.dewey_areas.items():
            areas.setdefault(place.number, []).append(area)
        return areas

    @cached_property
    def adjectives(self) -> dict[str, Named]:
        return {
            fold(term): place
            for _, (terms, name), _ in self._folders.rows("adjectives")
            for term in split_cell(terms)
            if (place := self.places.get(fold(name)))
        }

    @cached_property
    def places_in_titles(self) -> Phrases[Named]:
        return Phrases(self.places | self.adjectives)

    @cached_property
    def indic_places(self) -> dict[str, Named]:
        return self._by_sound("place", self.places)

    @cached_property
    def indic_languages(self) -> dict[str, Named]:
        return self._by_sound("language", self.language_codes)

    def _by_sound(self, wanted: str, known: dict[str, Named]) -> dict[str, Named]:
        return {
            sound(term): known[fold(name)]
            for _, (kind, name, terms), _ in self._folders.rows("names-indic")
            if kind == wanted and fold(name) in known
            for term in split_cell(terms)
        }
