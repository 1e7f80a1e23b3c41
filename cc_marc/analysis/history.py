"""History (Chapter 8): what the headings under a place say of the problem."""

from cc_marc.analysis.candidate import Candidate
from cc_marc.analysis.mappings import Mappings
from cc_marc.analysis.places import doubt_about, place_named, places_in
from cc_marc.marc.description import Description, Heading
from cc_marc.scheme.subject import Subject
from cc_marc.text import fold

HISTORY = "V"
_GENERAL, _FOREIGN_POLICY = "1", "19"
# Rule W2: the problems of the two classes run parallel.
_FROM_POLITICAL_SCIENCE = {number: number for number in ("2", "21", "22", "23", "24", "26", "27", "28")} | {
    "25": "24",
    "5": "25",
    "91": _FOREIGN_POLICY,
}


def _subject_of(heading: Heading, mappings: Mappings) -> Subject | None:
    """The last subdivision that is known decides: `History -- Sources`."""
    found = (mappings.history_headings.get(fold(part)) for part in reversed(heading.parts("topic", "form")))
    return next(filter(None, found), None) if heading.kind == "place" else None


def history_without_dewey(book: Description, mappings: Mappings) -> Candidate | None:
    first = book.headings[0] if book.headings else None
    subject = first and places_in(first, mappings) and _subject_of(first, mappings)
    return Candidate(subject, 0.8, (f"heading {first}",)) if subject else None


def of_one_state(candidate: Candidate) -> Candidate:
    """Rule 822: the institutions of a named country are its history, not political science."""
    subject = candidate.subject
    problem = _FROM_POLITICAL_SCIENCE.get(str(subject.facet("problem"))[:2])
    if subject.basic != "W" or not problem or len(subject.facets) > 1 or subject.additions:
        return candidate
    return candidate.because("of one country", Subject.of(HISTORY, problem=problem))


def with_problem(candidate: Candidate, book: Description, mappings: Mappings) -> Candidate:
    """General history narrowed by the first heading, and foreign policy by the other state (Rule 8919)."""
    first = next((heading for heading in book.headings if heading.kind in ("place", "topic")), None)
    found = _subject_of(first, mappings) if first else None
    if not first or not found or found.basic != HISTORY:
        return candidate
    problem = found.facet("problem")
    if problem and problem != _GENERAL == candidate.subject.facet("problem"):
        candidate = candidate.because(f"heading {first}", candidate.subject.with_facet("problem", problem))
    other = next(filter(None, (place_named(name, mappings) for name in first.parts("place"))), None)
    own = place_named(first.term, mappings)
    if other and own and candidate.subject.facet("problem") == _FOREIGN_POLICY == problem:
        subject = candidate.subject.with_facet("place", own.number).with_facet("other-state", other.number)
        candidate = candidate.because(f"{own.name} with {other.name}", subject)
        return candidate.doubting(doubt_about(own) or doubt_about(other))
    return candidate
