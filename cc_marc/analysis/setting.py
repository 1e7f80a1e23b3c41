"""Putting a book's place and period where its class takes them: in facets, or after a common subdivision."""

from dataclasses import replace

from cc_marc.analysis.candidate import Candidate
from cc_marc.analysis.dewey import Dewey
from cc_marc.analysis.history import HISTORY
from cc_marc.analysis.mappings import Mappings, Named, longest_match
from cc_marc.analysis.periods import find_period
from cc_marc.analysis.places import WORLD, doubt_about, find_place
from cc_marc.marc.description import Description
from cc_marc.scheme.formulas import Facet
from cc_marc.scheme.schedules import Schedules
from cc_marc.scheme.subject import Common, LastOctave, Subject, Time, Value
from cc_marc.text import fold

_SURVEY, _HISTORY_OF, _PERIODICAL = "u", "v", "m"
_SERIALS = (_PERIODICAL, "n", "r")
# Rules 93-98 and 2m: these are placed by where they are published.
_PUBLISHED_IN = frozenset({"3", "5", _PERIODICAL})
# Facets that already say where, so that a history need not (Part IV).
_LOCAL_FACETS = ("place", "language", "community")


class Setting:
    """The place and period of one book."""

    def __init__(self, book: Description, dewey: Dewey, schedules: Schedules, mappings: Mappings) -> None:
        self._book, self._dewey, self._schedules, self._mappings = book, dewey, schedules, mappings
        self._place = find_place(book, dewey.place, mappings)
        self._period = find_period(book, dewey.last_year)

    def apply(self, candidate: Candidate) -> Candidate:
        subject = candidate.subject
        periodical = self._book.serial and str(subject.basic)[0] not in "3456789"
        if periodical and not subject.additions:
            candidate = _as_periodical(candidate)
        candidate = self._amplify(self._fill_time(self._fill_place(candidate)))
        # Rule 24: after another subdivision, unless that is a kind of serial itself.
        if periodical and candidate.subject.last_common() not in _SERIALS:
            candidate = self._amplify(_as_periodical(candidate))
        return candidate

    def _facet(self, subject: Subject, name: str) -> Facet | None:
        filled = {name: value if isinstance(value, str) else "" for name, value in subject.facets}
        formula = self._schedules.formulas.of(str(subject.basic))
        return next((facet for facet in formula if facet.name == name and facet.applies(filled)), None)

    def _place_for(self, owner: str) -> Named | None:
        return self._mappings.places_by_country_code.get(self._book.country) if owner in _PUBLISHED_IN else self._place

    def _fill_place(self, candidate: Candidate) -> Candidate:
        subject = candidate.subject
        if subject.additions and isinstance(last := subject.additions[-1], LastOctave):
            # Rule 662(2): no facet may follow, so the place goes to the class in the last octave, if that takes one.
            inner = self._fill_place(replace(candidate, subject=last.subject))
            if inner.subject.additions:
                return candidate
            return replace(
                inner,
                subject=replace(subject, additions=(*subject.additions[:-1], LastOctave(inner.subject))),
            )
        basic = str(subject.basic)
        place, place_in = self._place_for(basic), "place"
        if use := longest_match(self._mappings.place_uses, basic):
            place_in = use[1].place_in
            if place and not any(subject.facet(name) for name, _ in use[1].facets.facets):
                subject = replace(subject, facets=subject.facets + use[1].facets.facets)
        if subject.facet(place_in) or (basic == "7" and candidate.individual):
            return candidate
        if facet := self._facet(subject, place_in):
            # Rule N04: in the fine arts, 1 is technique and not the world.
            if not place or (place.number.startswith(WORLD) and self._facet(subject, "style")):
                missing = basic == HISTORY and subject.facet("problem") == "1" and not subject.additions
                return candidate.doubting("the place is not given" if missing else "")
            # Rule 231: a life keeps only the first facet.
            if candidate.individual and facet is not self._schedules.formulas.of(basic)[0]:
                return candidate
            return _placed(candidate, place, subject.with_facet(place_in, place.number))
        if subject.additions or subject.facet("language"):
            return candidate
        if self._is_history() and (self._dewey.historical or place):
            return candidate.because("a history", subject.adding(Common(_HISTORY_OF)))
        if place and (place_in == _SURVEY or self._dewey.place):
            return replace(candidate, subject=subject.adding(Common(_SURVEY)))
        return candidate

    def _is_history(self) -> bool:
        first = self._book.headings[:1]
        return any(fold(part) == "history" for heading in first for part in heading.parts("topic")) or (
            self._dewey.historical and (not first or bool(self._dewey.last_year))
        )

    def _fill_time(self, candidate: Candidate) -> Candidate:
        subject = candidate.subject
        facet = self._facet(subject, "time")
        if subject.basic in _PUBLISHED_IN and self._book.serial and self._book.year:
            return candidate.because(f"begun in {self._book.year}", subject.with_facet("time", Time(self._book.year)))
        if not facet or facet.label != "up to" or not subject.facet("place") or subject.facet("time"):
            return candidate
        # Rule X4: an account of a place has a time, the book's own if no other. A history may stop anywhere.
        needed = "yields" in facet.flags and subject.basic != HISTORY
        time = self._time(needed)
        if not time or (subject.additions and "yields" in facet.flags):
            return candidate
        return candidate.because(time[1], subject.with_facet("time", time[0]))

    def _time(self, or_publication: bool) -> tuple[Time, str] | None:
        if self._period:
            year, source = self._period
            return Time(year, single=False), f"up to {year}, from {source}"
        if or_publication and self._book.year:
            return Time(self._book.year, single=False), f"up to its publication in {self._book.year}"
        return None

    def _amplify(self, candidate: Candidate) -> Candidate:
        """Only what a record can tell: never the year in which a society or museum was founded."""
        subject = candidate.subject
        common = subject.additions[-1] if subject.additions else None
        if not isinstance(common, Common) or common.facets:
            return candidate
        formula = {facet.name: facet for facet in self._schedules.amplifications.of(common.digit) if not facet.when}
        facets: dict[str, Value] = {}
        place = self._place_for(common.digit)
        local = common.digit != _PERIODICAL and any(subject.facet(name) for name in _LOCAL_FACETS)
        if "place" in formula and "person" not in formula and not local:
            if place:
                facets["place"], candidate = place.number, _placed(candidate, place, subject)
            elif common.digit == _HISTORY_OF and subject.basic != "O":
                facets["place"] = WORLD
        if common.digit == _PERIODICAL and self._book.serial and self._book.year:
            facets["time"], candidate = (
                Time(self._book.year),
                candidate.because(f"begun in {self._book.year}"),
            )
        elif common.digit in (_HISTORY_OF, _SURVEY) and (time := self._time(common.digit == _SURVEY)):
            facets["time"], candidate = time[0], candidate.because(time[1])
        amplified = (*subject.additions[:-1], Common(common.digit, tuple(facets.items())))
        return replace(candidate, subject=replace(subject, additions=amplified))


def _as_periodical(candidate: Candidate) -> Candidate:
    return candidate.because("a periodical", candidate.subject.adding(Common(_PERIODICAL)))


def _placed(candidate: Candidate, place: Named, subject: Subject) -> Candidate:
    return candidate.because(f"place {place.name}", subject).doubting(doubt_about(place))
