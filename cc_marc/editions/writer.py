"""From named facets to a class number of a later edition."""

import re

from cc_marc.editions import periods
from cc_marc.editions.reader import Reader
from cc_marc.editions.tables import LaterSchedules
from cc_marc.errors import BuildError
from cc_marc.scheme.facet_writer import CLASS, DEVICE_NAMES, PLACE, favoured_digits, initial_digits
from cc_marc.scheme.formulas import UNLISTED, Facet, Formula
from cc_marc.scheme.local import Scheme
from cc_marc.scheme.subject import (
    Bias,
    Common,
    Favoured,
    Focus,
    Initial,
    LastOctave,
    Place,
    Subject,
    Time,
    Value,
    Verbatim,
)

_YEARS = re.compile("(-?[0-9]{1,4})(?:-(-?[0-9]{1,4}))?")


class Writer:
    """With `check`, isolates may be terms, and nothing unlisted gets through. Without, they are numbers already."""

    def __init__(self, scheme: Scheme, schedules: LaterSchedules, check: bool, language_dash: bool) -> None:
        self._scheme, self._schedules, self._check, self._dash = scheme, schedules, check, language_dash

    def write(self, subject: Subject) -> str:
        basic = self._digits(CLASS, subject.basic)
        formula, owner = self._schedules.formula(basic), f"class {basic}"
        text, additions = basic + self._facets(formula, subject.facets, basic, owner), subject.additions
        if additions and isinstance(additions[0], LastOctave):
            # It is an energy facet, which comes before space and time.
            special = (facet for facet in formula if facet.connector not in (".", "'"))
            names = {facet.name for facet in special}
            leading = tuple(each for each in subject.facets if each[0] in names)
            stem = basic + self._facets(formula, leading, basic, owner)
            text, additions = f"{stem}:({self.write(additions[0].subject)}){text.removeprefix(stem)}", additions[1:]
        for addition in additions:
            if isinstance(addition, Common):
                digit = self._digits(Facet("common", "", "common"), addition.digit)
                formula = self._schedules.amplifications.of(digit)
                text += self._schedules.anteriorising * digit[0].islower() + digit
                text += self._facets(formula, addition.facets, basic, f"the common isolate {digit}")
            elif isinstance(addition, Bias):
                text += f"{self._schedules.phase}b{self.write(addition.subject)}"
            elif isinstance(addition, LastOctave):
                text += f":({self.write(addition.subject)})"
            elif isinstance(addition, Verbatim):
                text += addition.digits
            else:
                raise BuildError("the Classic Device is not attested in this edition")
        return text

    def _facets(self, formula: Formula, facets: tuple[tuple[str, Value], ...], basic: str, owner: str) -> str:
        text, left, filled = "", dict(facets), {"class": basic}
        for facet in formula:
            if facet.name in left and facet.applies(filled):
                digits = filled[facet.name] = self._digits(facet, left.pop(facet.name))
                if facet.table == "place":
                    digits = self._scheme.localise(digits)
                elif self._dash and (basic, facet.name, digits) == ("O", "language", self._scheme.favoured_language):
                    digits = "-"
                text += facet.connector + digits
        if left and self._check:
            names = ", ".join(dict.fromkeys(facet.name for facet in formula))
            raise BuildError(
                f"{owner} cannot have the facet {next(iter(left))!r} here; its facets are {names or 'none'}"
            )
        return text

    def _digits(self, facet: Facet, value: Value) -> str:
        if isinstance(value, str):
            return self._listed(facet, value) if self._check else value
        focus = value if isinstance(value, Focus) else Focus("", value)
        digits, device = self._digits(facet, focus.isolate) if focus.isolate else "", focus.device
        if digits and device:
            row = self._schedules.isolates.exact(facet.table, digits)
            if not row or DEVICE_NAMES[type(device)] not in row.devices:
                raise BuildError(f"the schedules do not divide {facet.table} {digits} by that device")
        if isinstance(device, Time):
            digits += periods.time_number(device.year, device.digits or facet.digits[0 if device.single else 1])
        elif isinstance(device, Place):
            digits += self._digits(PLACE, device.area)
        elif isinstance(device, Subject):
            digits += f"({self.write(device)})"
        elif isinstance(device, Initial):
            digits += initial_digits(device)
        elif isinstance(device, Favoured):
            digits += favoured_digits(device)
        return digits + (f"-{self._digits(facet, focus.auto_bias)}" if focus.auto_bias else "")

    def _listed(self, facet: Facet, value: str) -> str:
        """A number, or terms: `Foreign policy/Pakistan=War` is an isolate, its place and a speciator."""
        if facet.table == "time" and (years := _YEARS.fullmatch(value)):
            if years[2]:
                return periods.time_range(int(years[1]), int(years[2]))
            return periods.time_number(int(years[1]), facet.digits[facet.label == "up to"])
        if Reader(self._scheme, self._schedules, value).is_isolate_of(facet):
            return value
        tables = [facet.table, *[f"{facet.table}.speciator"] * value.count("=")]
        digits = "=".join(map(self._of_terms, tables, value.split("=")))
        if not Reader(self._scheme, self._schedules, digits).is_isolate_of(facet):
            raise BuildError(f"{value!r} is not {'a class' if facet is CLASS else f'an isolate of {facet.name!r}'}")
        return digits

    def _of_terms(self, table: str, text: str) -> str:
        """What is not a term stays as it is."""
        isolates, (term, _, place) = self._schedules.isolates, text.partition("/")
        known = table in isolates.tables and table not in UNLISTED
        number = (isolates.number_for(table, term) if known and not isolates.exact(table, term) else None) or term
        return number + (self._of_terms("place", place) if place else "")
