"""The place that a book is about, from its class number, headings, area codes and title."""

import re
from functools import lru_cache

from cc_marc.analysis.mappings import Mappings
from cc_marc.analysis.tables.gazetteer import Named
from cc_marc.analysis.titles import is_indic, title_proper
from cc_marc.marc.description import Description, Heading
from cc_marc.notation import time
from cc_marc.sounds import sound
from cc_marc.text import fold

WORLD, INDIA = "1", "44"


def place_named(name: str, mappings: Mappings) -> Named | None:
    """`Mysore (India : State)` is found whole, or else placed in what its qualifier names."""
    qualifier = re.search(r"\(([^():]+)[^()]*\)$", name)
    names = [name, qualifier[1].rpartition(",")[2]] if qualifier else [name]
    return next(filter(None, (mappings.gazetteer.places.get(fold(each)) for each in names)), None)


@lru_cache(maxsize=20_000)
def places_in(heading: Heading, mappings: Mappings) -> list[Named]:
    """The second state in `India -- Foreign relations -- Pakistan` is not a part of the first."""
    names = [heading.term] if heading.kind == "place" else heading.parts("place")
    places = [place for name in names if (place := place_named(name, mappings))]
    if places or heading.kind == "person":
        return places
    # `Art, Indic`; a body's own country; a keyword that is a place.
    adjective = mappings.gazetteer.adjectives.get(fold(heading.term.partition(",")[2]))
    own = place_named(heading.term, mappings) if heading.kind == "body" and heading.part else None
    typed = (mappings.gazetteer.places.get(fold(text)) for text in (heading.term, *heading.parts("topic")))
    return list(filter(None, (adjective, own, *typed)))[:1]


def as_it_was(place: Named | None, year: int | None) -> Named | None:
    """A book that is older than a state (docs/additions.md) goes under the area that the state was formed from."""
    formed = re.fullmatch("([0-9]+)([NP][0-9]{2})", place.number) if place and year else None
    return place._replace(number=formed[1]) if place and formed and (year or 0) < time.span(formed[2])[0] else place


def doubt_about(place: Named) -> str:
    return f"{place.name} has no number of its own in the 1939 scheme" if place.doubtful else ""


def _narrowest(places: list[Named]) -> Named:
    """The first place, or a later one that lies within it."""
    found = places[0]
    for place in places[1:]:
        if place.number.startswith(found.number):
            found = place
    return found


def _coded(code: str, mappings: Mappings) -> Named | None:
    while code and code not in mappings.gazetteer.area_codes:
        code = code.rpartition("-")[0]
    return mappings.gazetteer.area_codes.get(code)


def _is_apart_but_within(place: Named, region: Named, mappings: Mappings) -> bool:
    nested = region.number.startswith(place.number) or place.number.startswith(region.number)
    return not nested and mappings.gazetteer.lies_within(place, region)


def find_place(book: Description, by_number: Named | None, mappings: Mappings) -> Named | None:
    """The class number leads, then the first heading, then the codes. Each may narrow the one before."""
    headings = [heading for heading in book.headings if heading.kind in ("place", "topic", "body")]
    in_first = places_in(headings[0], mappings) if headings else []
    # FAST and keywords give the place a heading of its own.
    apart = {
        place for each in headings if not each.ranked and not each.subdivisions for place in places_in(each, mappings)
    }
    in_first = in_first or list(apart) * (len(apart) == 1)
    coded = [place for code in book.area_codes if (place := _coded(code, mappings))]
    # One topic in several places: the book is about none of them alone.
    rivals = {
        _narrowest(places).number
        for heading in headings
        if heading.term == headings[0].term and (places := places_in(heading, mappings))
    }
    if len(rivals) > 1 and headings[0].kind != "place":
        in_first = [place for place in in_first if all(rival.startswith(place.number) for rival in rivals)]
    if len({place.number for place in coded}) > 1:
        coded = [place for place in coded if all(other.number.startswith(place.number) for other in coded)]
    if by_number and in_first and by_number.name == "England" and by_number.number.startswith(in_first[0].number):
        # DDC long used one area for England and for Great Britain.
        by_number = None
    if by_number and in_first and _is_apart_but_within(in_first[0], by_number, mappings):
        by_number = None
    places = [*filter(None, [by_number]), *in_first, *coded[:1]]
    if not places and not book.headings and not book.area_codes:
        return place_in_title(book, mappings)
    return _narrowest(places) if places else None


def place_in_title(book: Description, mappings: Mappings) -> Named | None:
    """The one place that a title names."""
    title, gazetteer = f"{title_proper(book.title)} {book.subtitle}", mappings.gazetteer
    words = fold(title).split()
    found = [
        place
        for start, end, place in gazetteer.places_in_titles.scan(words)
        if not mappings.means("not-a-place", " ".join(words[start:end])) and len(words[start]) > 2
    ]
    if not found and is_indic(book, title):
        found = [place for word in words if len(word) > 3 and (place := gazetteer.indic_places.get(sound(word)))]
    narrowest = _narrowest(found) if found else None
    return narrowest if narrowest and all(narrowest.number.startswith(each.number) for each in found) else None
