"""Reading the digits of one facet: its isolates, and the devices that carry them further."""

import re
from collections.abc import Callable
from dataclasses import replace

from cc_marc.notation import time
from cc_marc.scheme.formulas import Facet
from cc_marc.scheme.isolates import Isolate, Step
from cc_marc.scheme.local import FAVOURED, MOTHER, Scheme
from cc_marc.scheme.reading import (
    NOTHING,
    UNKNOWN_COST,
    Part,
    Reading,
    Readings,
    offer,
    offer_all,
    part,
    repeat,
)

# How the meaning begins for digits after a mother or favoured country that cannot be named.
UNNAMED_PART = "a part of"
_SERIAL = re.compile("[1-9]+")
_NUMERALS = re.compile("[0-9]*")
_ISOLATE_DIGIT = re.compile("[0-9A-ZΔ]")
_LATEST_PLAUSIBLE_YEAR = 2099


class FacetReader:
    """`read_class(position, colon)` reads a class number whose colons are written as `colon` (Rule 661)."""

    def __init__(self, scheme: Scheme, text: str, read_class: Callable[[int, str], Readings]) -> None:
        self._scheme, self._text, self._read_class = scheme, text, read_class
        self._isolates = scheme.schedules.isolates
        ready, classics = self._isolates.tables["ready"], scheme.schedules.classics
        # Numbers that the book works out whole, by their length.
        self.worked_out = {
            end: ready[start].term if start in ready else classics[start].name
            for end in range(1, len(text) + 1)
            if (start := text[:end]) in ready or start in classics
        }

    def facet(self, facet: Facet, start: int) -> Readings:
        """Every non-empty reading of the facet from `start`."""
        if facet.table == "time":
            found = self.time(start, facet.name, facet.label, facet.digits[0])
        elif facet.table == "subject":
            found = self.subject(start, facet.name)
        elif facet.table == "serial":
            # 9 after a colon is the criticism number.
            found = {} if self._text.startswith("9", start) else self.serial(start, facet.name, facet.label)
        else:
            found = {} if facet.table == "none" else self.isolate(facet.table, start, facet.name, facet.stem)
            found = repeat(found, lambda at: self._auto_bias(facet, at), len(self._text))
        # A facet without a connector cannot be told from the one before, unless some of it is known.
        if facet.connector:
            found[start] = NOTHING
        found = repeat(found, lambda at: self.unlisted_digit(at, facet.name), len(self._text))
        found.pop(start, None)
        return found

    def isolate(self, table: str, start: int, role: str, stem: str = "") -> Readings:
        found: Readings = {}
        so_far, position = NOTHING, start
        for length, isolate in self._chain(table, self._text[start:], stem):
            if start + length > position:
                so_far = so_far.then(part(self._text[position : start + length], role, isolate.term))
                position = start + length
                offer(found, position, so_far)
            offer_all(found, so_far, self._devices(isolate, position, role))
        return found

    def _chain(self, table: str, digits: str, stem: str) -> list[Step]:
        home = self._scheme.home_places().get(digits[:1]) if table == "place" and not stem else None
        if not home:
            return self._isolates.chain(table, digits, stem)
        return [Step(end + 1, isolate) for end, isolate in self._isolates.chain(table, digits[1:], home)]

    def _devices(self, isolate: Isolate, start: int, role: str) -> Readings:
        found: Readings = {}
        if "geographical" in isolate.devices:
            offer_all(found, Reading(1), self.isolate("place", start, role))
        if "chronological" in isolate.devices:
            # After a place, where both apply: a jargon (Rule P105) or a religion (Rule Q18).
            for position, reading in [(start, NOTHING), *found.items()]:
                offer_all(found, reading, self.time(position, role, "dating from", isolate.date_digits))
            if isolate.dashless and start + 3 in found:
                offer_all(found, found[start + 3], self.isolate(isolate.table, start + 3, role))
        if "subject" in isolate.devices and not self._text.startswith(isolate.barred_subjects, start):
            offer_all(found, NOTHING, self.subject(start, role))
        if "alphabetic" in isolate.devices and (initial := re.match("[A-Z][1-9]*", self._text[start:])):
            meaning = f"a name beginning with {initial[0][0]} (Rule 67)"
            offer(found, start + initial.end(), part(initial[0], role, meaning, 3))
        if "elements" in isolate.devices:
            offer_all(found, NOTHING, self._elements(isolate, start, role))
        if isolate.table == "place":
            offer_all(found, Reading(1), self.isolate("place.feature", start, role))
            if isolate.number in (MOTHER, FAVOURED):
                meaning = f"{UNNAMED_PART} the {isolate.term.lower()}; set that country to name it"
                offer_all(found, NOTHING, self.serial(start, role, meaning, cost=8))
        return found

    def time(self, start: int, role: str, label: str, digits: int = 0) -> Readings:
        """A date of up to `digits` symbols, then perhaps the digit of Rule 634."""
        letter = self._text[start : start + 1]
        if not letter or letter not in time.CENTURIES + time.MILLENNIA:
            return {}
        most = digits or time.full_length(letter)
        numerals = _NUMERALS.match(self._text, start + 1, start + most)
        assert numerals
        found: Readings = {}
        for end in range(start + 1, numerals.end() + 1):
            number = self._text[start:end]
            if time.span(number)[0] <= _LATEST_PLAUSIBLE_YEAR:
                # Some classics have a date that only orders them (Rule 7301).
                name = self.worked_out.get(end) if letter in "AB" else None
                found[end] = part(number, role, name or f"{label} {time.describe(number)}", 2)
        if most >= 3 and start + most in found:
            meaning = "tells apart others of the same year (Rule 634)"
            offer_all(found, found[start + most], self.serial(start + most, role, meaning, cost=4))
        return found

    def serial(self, start: int, role: str, meaning: str, cost: int = 2) -> Readings:
        run = _SERIAL.match(self._text, start)
        ends = range(start + 1, run.end() + 1) if run else ()
        return {end: part(self._text[start:end], role, self.worked_out.get(end, meaning), cost) for end in ends}

    def subject(self, start: int, role: str, colons: str = ":0") -> Readings:
        """A class number used as a device."""
        found: Readings = {}
        for colon in colons:
            for end, (cost, parts) in self._read_class(start, colon).items():
                inner = [replace(piece, depth=piece.depth + 1) for piece in parts]
                inner[0] = replace(inner[0], role=role)
                # Rule 661: a colon more likely belongs to the outer number.
                offer(found, end, Reading(cost + 3 + (colon != ":") + self._text.count(":", start, end), tuple(inner)))
        return found

    def _elements(self, isolate: Isolate, start: int, role: str) -> Readings:
        """Element numbers lack the 1 that they have as substances; each may carry a valency (Rule E2202)."""
        table = f"{isolate.table.partition('.')[0]}.substance"

        def element(at: int) -> Readings:
            found: Readings = {}
            for length, row in self._isolates.chain(table, self._text[at : at + 3], "1"):
                if length >= 2:
                    end = at + length
                    found[end] = part(self._text[at:end], role, row.term, 2)
                    if (valency := self._text[end : end + 1]) and valency in "12345678":
                        offer(found, end + 1, found[end].then(part(valency, role, f"valency {valency}")))
            return found

        return repeat(element(start), element, len(self._text))

    def _auto_bias(self, facet: Facet, start: int) -> Readings:
        found: Readings = {}
        if self._text[start] == "-":
            dash = part("-", "connector", "auto-bias (Rule 683)")
            offer_all(found, dash, self.isolate(facet.table, start + 1, facet.name, facet.stem))
        return found

    def unlisted_digit(self, position: int, role: str) -> Readings:
        return self.any_digit(position, role) if _ISOLATE_DIGIT.match(self._text, position) else {}

    def any_digit(self, position: int, role: str) -> Readings:
        """One digit that no table gives: named if the book works the number out whole, else unknown."""
        digit = self._text[position]
        name = next((name for end, name in self.worked_out.items() if end > position), None)
        if name:
            return {position + 1: part(digit, role, name, 10)}
        return {position + 1: Reading(UNKNOWN_COST, (Part(digit, role, "unknown", known=False),))}
