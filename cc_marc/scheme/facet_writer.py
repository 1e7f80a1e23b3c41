"""The digits of one facet, from an isolate's number or term and its device. Nothing unlisted gets through."""

import re
from collections.abc import Callable
from functools import lru_cache

from cc_marc.errors import BuildError
from cc_marc.notation.serial import octave
from cc_marc.notation.time import time_number
from cc_marc.scheme.class_reader import ClassReader
from cc_marc.scheme.facet_reader import UNNAMED_PART
from cc_marc.scheme.formulas import UNLISTED, Facet
from cc_marc.scheme.isolates import Isolate
from cc_marc.scheme.local import Scheme
from cc_marc.scheme.subject import Device, Favoured, Focus, Initial, Place, Subject, Time, Value
from cc_marc.text import fold

DEVICE_NAMES: dict[type, str] = {
    Place: "geographical",
    Time: "chronological",
    Favoured: "favoured",
    Initial: "alphabetic",
    Subject: "subject",
}
_PERSONS_YEAR = re.compile("[E-NP][0-9]{2}")
CLASS = Facet("class", "", "class")
PLACE = Facet("place", "", "place")
_FEATURE = Facet("feature", "", "place.feature")


class FacetWriter:
    def __init__(self, scheme: Scheme, build: Callable[[Subject], str]) -> None:
        self._scheme, self._build = scheme, build
        self._isolates = scheme.schedules.isolates

    def basic_class(self, basic: str | Focus) -> str:
        return self.facet(CLASS, basic, "", last=True)

    def facet(self, facet: Facet, value: Value, lead: str, last: bool) -> str:
        """`lead` is the number so far; `last` is false if the formula has a facet after this one."""
        if isinstance(value, str):
            if facet.table == "time" and re.fullmatch("-?[0-9]{1,5}", value):
                # A typed year does not say whether it is one event's; dates of birth and origin are.
                value = Time(int(value), single=not facet.label.startswith("up to"))
            else:
                digits = self._isolate(facet, value, lead)
                return self._localised(facet, digits)
        focus = value if isinstance(value, Focus) else Focus("", value)
        isolate = self._isolate(facet, focus.isolate, lead) if focus.isolate else ""
        digits, row = self._localised(facet, isolate), None
        if focus.device:
            row = self._provision(facet, isolate, focus.device)
            added = self._device(facet, focus.device, row.date_digits if row else 0, last)
            if row and isinstance(focus.device, Subject) and added.startswith(row.barred_subjects):
                raise BuildError(f"the rules do not divide {row.term} by class {added}")
            digits += added
        if focus.auto_bias:
            digits += ("" if row and row.dashless else "-") + self.facet(facet, focus.auto_bias, "", last)
        if not digits or digits.startswith("-"):
            raise BuildError(f"the facet {facet.name!r} has no isolate")
        return digits

    def _isolate(self, facet: Facet, value: str, lead: str) -> str:
        """`value` itself if every digit of it can be named, else the number of the term."""
        dated = facet.table == "time" and _PERSONS_YEAR.fullmatch(value)
        serial = facet.table == "serial" and re.fullmatch("[1-8]+", value)
        if dated or serial or self._listed(facet, value) or _readable(self._scheme, facet, value, lead):
            return value
        number = None if facet.table in UNLISTED else self._isolates.number_for(facet.table, value, facet.stem)
        if not number:
            what = "a class" if facet is CLASS else f"an isolate of the facet {facet.name!r} ({facet.table})"
            raise BuildError(f"{value!r} is not {what}")
        return number

    def _listed(self, facet: Facet, value: str) -> bool:
        return facet.table not in UNLISTED and bool(value and self._isolates.exact(facet.table, facet.stem + value))

    def _localised(self, facet: Facet, digits: str) -> str:
        """Rules 32 and 33, in a place facet and in one that is filled with places (Rule Z1)."""
        whole_table = self._isolates.tables.get(facet.table, {}).get("")
        if facet.table == "place" or (whole_table and "geographical" in whole_table.devices):
            return "-".join(map(self._scheme.localise, digits.split("-")))
        return digits

    def _provision(self, facet: Facet, isolate: str, device: Device) -> Isolate | None:
        """The row that provides for the device, or None in a facet that is made by it."""
        name = DEVICE_NAMES[type(device)]
        own_kind = {
            "time": "chronological",
            "subject": "subject",
            "serial": "favoured",
            "place": "geographical",
        }
        if not isolate and own_kind.get(facet.table) == name:
            return None
        steps = [] if facet.table in UNLISTED else self._isolates.chain(facet.table, isolate, facet.stem)
        for end, row in steps:
            if end == len(isolate) and name in row.devices:
                return row
        raise BuildError(f"the schedules do not divide {f'{facet.table} {isolate}'.strip()} by the {name} device")

    def _device(self, facet: Facet, device: Device, date_digits: int, last: bool) -> str:
        if isinstance(device, Time):
            usual = facet.digits[0 if device.single else 1] if facet.table == "time" else date_digits or 3
            return time_number(device.year, device.digits or usual)
        if isinstance(device, Place):
            digits = self.facet(PLACE, device.area, "", last)
            if device.feature:
                digits += self.facet(_FEATURE, Focus(device.feature, device.name), "", last)
            return digits
        if isinstance(device, Favoured):
            return favoured_digits(device)
        if isinstance(device, Initial):
            return initial_digits(device)
        number = self._build(device)
        # Rule 661.
        return number if last else number.replace(":", "0")


@lru_cache(maxsize=10_000)
def _readable(scheme: Scheme, facet: Facet, value: str, lead: str) -> bool:
    # Small letters would let a term such as "Jute" pass as J with common subdivisions.
    if not re.fullmatch("[0-9A-ZΔ:-]+", value):
        return False
    # Without a lead, a class number as a device would stand where only a numeral's class may.
    text = (lead or ("" if facet is CLASS else " ")) + value
    reading = ClassReader(scheme, text).facets.facet(facet, len(text) - len(value)).get(len(text))
    # Unlisted digits after 2 or 3 can be explained as "a part of the mother country", but not given.
    return reading is not None and all(p.known and not p.meaning.startswith(UNNAMED_PART) for p in reading.parts)


def favoured_digits(favoured: Favoured) -> str:
    if favoured.rank < 1:
        raise BuildError("favoured categories are counted from 1")
    return octave(favoured.rank)


def initial_digits(device: Initial) -> str:
    initial = fold(device.name)[:1].upper()
    if not re.fullmatch("[A-Z]", initial):
        raise BuildError(f"{device.name!r} does not begin with a Roman letter (Rule 67)")
    return initial + (favoured_digits(Favoured(device.serial)) if device.serial else "")
