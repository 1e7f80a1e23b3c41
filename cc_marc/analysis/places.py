"""The place that a book is about, from its DDC area, headings and area codes."""

import re

from cc_marc.analysis.mappings import Mappings, Named
from cc_marc.marc.description import Description, Heading
from cc_marc.text import fold

WORLD = "1"


def place_named(name: str, mappings: Mappings) -> Named | None:
    """`Mysore (India : State)` is found whole, or else placed in what its qualifier names."""
    qualifier = re.search(r"\(([^():]+)[^()]*\)$", name)
    names = [name, qualifier[1].rpartition(",")[2]] if qualifier else [name]
    return next(filter(None, (mappings.places_by_name.get(fold(each)) for each in names)), None)


def places_in(heading: Heading, mappings: Mappings) -> list[Named]:
    names = ([heading.term] if heading.kind == "place" else []) + heading.parts("place")
    return [place for name in names if (place := place_named(name, mappings))]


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
    while code and code not in mappings.places_by_area_code:
        code = code.rpartition("-")[0]
    return mappings.places_by_area_code.get(code)


def find_place(book: Description, dewey_place: Named | None, mappings: Mappings) -> Named | None:
    """The DDC area leads, then the first heading, then the codes. Each may narrow the one before."""
    headings = [heading for heading in book.headings if heading.kind in ("place", "topic", "body")]
    in_first = places_in(headings[0], mappings) if headings else []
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
    places = [*filter(None, [dewey_place]), *in_first, *coded[:1]]
    return _narrowest(places) if places else None
