"""Putting a book's place and period where its class takes them: in facets, or after a common subdivision."""

from functools import cached_property

from cc_marc.analysis.candidate import Candidate
from cc_marc.analysis.evidence.clue import Clue
from cc_marc.analysis.facets import facet_of
from cc_marc.analysis.history import HISTORY
from cc_marc.analysis.mappings import Mappings
from cc_marc.analysis.periods import find_period, is_early_work, is_of_its_own_time
from cc_marc.analysis.places import INDIA, WORLD, as_it_was, doubt_about, find_place, places_in
from cc_marc.analysis.tables.gazetteer import Named
from cc_marc.analysis.tables.numbers import longest_match
from cc_marc.marc.description import Description
from cc_marc.scheme.formulas import Facet
from cc_marc.scheme.subject import Common, LastOctave, Subject, Time, Value
from cc_marc.text import fold
from cc_marc.values import replace

_BIBLIOGRAPHY, _SURVEY, _HISTORY_OF, _PERIODICAL = "a", "u", "v", "m"
_SERIALS = (_PERIODICAL, "n", "r")
# Rules 93-98 and 2m: these are placed by where they are published.
_PUBLISHED_IN = frozenset({"3", "5", _PERIODICAL})
# Problems of Geography that have a time, and of History that have none of their own.
_DATED_GEOGRAPHY, _SOURCES = ("6", "8"), ("6", "7", "8")
_NATURAL_HISTORY = ("I", "K")
_FEDERATIONS = {"u": "xxu", "c": "xxc", "k": "xxk", "a": "at"}
# Facets that already say where, so that a history need not (Part IV).
_LOCAL_FACETS = ("place", "language", "community")


class Setting:
    """The place and period of one book."""

    def __init__(self, book: Description, clue: Clue, mappings: Mappings) -> None:
        self._book, self._clue, self._schedules, self._mappings = book, clue, mappings.schedules, mappings
        self._place = as_it_was(find_place(book, clue.place, mappings), book.year)

    @cached_property
    def _period(self) -> tuple[int, str] | None:
        return find_period(self._book, self._clue.last_year)

    def apply(self, candidate: Candidate) -> Candidate:
        if candidate.subject.basic == HISTORY:
            candidate = replace(candidate, subject=self._without_usual_setting(candidate.subject))
        candidate = self._without_unproved_history(candidate)
        subject = candidate.subject
        periodical = self._book.serial and str(subject.basic)[0] not in "3456789"
        if periodical and not subject.additions:
            candidate = _as_periodical(candidate)
        candidate = self._amplify(self._fill_time(self._fill_place(candidate)))
        # Rule 24: after another subdivision, unless that is a kind of serial itself.
        if periodical and candidate.subject.last_common() not in _SERIALS:
            candidate = self._amplify(_as_periodical(candidate))
        return candidate

    def _without_usual_setting(self, subject: Subject) -> Subject:
        """The place and period of a war or dynasty yield to those that the record gives."""
        given = {"place": self._place and not subject.facet("other-state"), "time": self._period}
        if self._place and str(subject.facet("place")).startswith(self._place.number):
            given["place"] = False
        return subject.with_facets(item for item in subject.facets if not given.get(item[0]))

    def _facet(self, subject: Subject, name: str) -> Facet | None:
        return facet_of(self._mappings.scheme, subject, name)

    def _place_for(self, owner: str) -> Named | None:
        if owner not in _PUBLISHED_IN:
            return self._place
        # A periodical of a place is usually published there.
        usual = self._place if owner == _PERIODICAL else None
        # A code of three letters is a state's or province's, and ends in the letter of its country.
        codes, code = self._mappings.gazetteer.country_codes, self._book.country
        return (codes.get(_FEDERATIONS.get(code[2:], "")) if len(code) == 3 else None) or codes.get(code) or usual

    def _fill_place(self, candidate: Candidate) -> Candidate:
        subject = candidate.subject
        if subject.additions and isinstance(last := subject.additions[-1], LastOctave):
            # Rule 662(2): no facet may follow, so the place goes to the class in the last octave, if that takes one.
            inner = self._fill_place(replace(candidate, subject=last.subject))
            if inner.subject.additions:
                return candidate
            return replace(
                inner,
                subject=subject.with_additions(*subject.additions[:-1], LastOctave(inner.subject)),
            )
        basic = str(subject.basic)
        place, place_in = self._place_for(basic), "place"
        if use := longest_match(self._mappings.place_uses, basic):
            place_in = use[1].place_in
            # A flora or fauna needs more than an area code.
            meant = basic[0] not in _NATURAL_HISTORY or self._is_place_named()
            if place and meant and not any(subject.facet(name) for name, _ in use[1].facets.facets):
                subject = subject.with_facets(subject.facets + use[1].facets.facets)
        if place_in == "none" and place and place.number == INDIA:
            return candidate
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
        if is_early_work(self._book):
            return candidate
        if self._is_history() and (self._clue.historical or place):
            return candidate.because("a history", subject.adding(Common(_HISTORY_OF)))
        surveyed = self._is_place_named() if place_in == _SURVEY else self._clue.place
        if place and surveyed and not place.number.startswith(WORLD):
            return replace(candidate, subject=subject.adding(Common(_SURVEY)))
        return candidate

    def _is_place_named(self) -> bool:
        """Not only coded: governments code their own country into every report."""
        headings = self._book.headings
        return bool(self._clue.place) or not headings or any(places_in(each, self._mappings) for each in headings)

    def _is_history(self) -> bool:
        first = self._book.headings[:1]
        said = any(fold(part).startswith("history") for heading in first for part in heading.parts("topic"))
        titled = self._mappings.mentions("history", self._book.title)
        return (
            said
            or (titled and not first)
            or (self._clue.historical and (not first or titled or bool(self._clue.last_year)))
        )

    def _without_unproved_history(self, candidate: Candidate) -> Candidate:
        """The numbers for a subject's history also hold its state today, and its classics."""
        subject = candidate.subject
        if subject.additions != (Common(_HISTORY_OF),) or subject.basic == "O" or not self._book.headings:
            return candidate
        unproved = is_early_work(self._book) or (self._clue.place and not self._is_history())
        return replace(candidate, subject=subject.with_additions()) if unproved else candidate

    def _fill_time(self, candidate: Candidate) -> Candidate:
        subject = candidate.subject
        facet = self._facet(subject, "time")
        if subject.basic in _PUBLISHED_IN and self._book.serial and self._book.year:
            return candidate.because(f"begun in {self._book.year}", subject.with_facet("time", Time(self._book.year)))
        if not facet or facet.label != "up to" or not subject.facet("place") or subject.facet("time"):
            return candidate
        # Rule X4: an account of a place has a time, the book's own if no other. So has a journey (Rule U3).
        needed = "yields" in facet.flags or str(subject.facet("problem")).startswith(_DATED_GEOGRAPHY)
        if subject.basic == HISTORY:
            needed = not str(subject.facet("problem")).startswith(_SOURCES) and self._is_current()
        time = self._time(needed)
        if not time or (subject.additions and "yields" in facet.flags):
            return candidate
        return candidate.because(time[1], subject.with_facet("time", time[0]))

    def _is_current(self) -> bool:
        return is_of_its_own_time(self._book, self._place, self._mappings)

    def _time(self, or_publication: bool) -> tuple[Time, str] | None:
        if self._period:
            year, source = self._period
            return Time(year, single=False), f"up to {year}, from {source}"
        if or_publication and self._book.year and not self._clue.ancient and not is_early_work(self._book):
            return Time(self._book.year, single=False), f"up to its publication in {self._book.year}"
        return None

    def _is_dated(self, subject: Subject, common: Common) -> bool:
        """Rule 2u: a survey of what does not change has no date."""
        use = longest_match(self._mappings.place_uses, str(subject.basic))
        timeless = common.digit == _SURVEY and use and use[1].timeless
        return self._is_current() if common.digit == _HISTORY_OF else not timeless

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
        elif common.digit in (_HISTORY_OF, _SURVEY, _BIBLIOGRAPHY) and (
            time := self._time(self._is_dated(subject, common))
        ):
            facets["time"], candidate = time[0], candidate.because(time[1])
        amplified = (*subject.additions[:-1], Common(common.digit, tuple(facets.items())))
        return replace(candidate, subject=subject.with_additions(*amplified))


def _as_periodical(candidate: Candidate) -> Candidate:
    return candidate.because("a periodical", candidate.subject.adding(Common(_PERIODICAL)))


def _placed(candidate: Candidate, place: Named, subject: Subject) -> Candidate:
    return candidate.because(f"place {place.name}", subject).doubting(doubt_about(place))
