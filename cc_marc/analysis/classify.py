"""Weighing the evidence of a record into a subject."""

import re
from dataclasses import replace

from cc_marc.analysis import biography, history, languages, literature
from cc_marc.analysis.candidate import Candidate
from cc_marc.analysis.dewey import Dewey, read_dewey
from cc_marc.analysis.mappings import Mappings
from cc_marc.analysis.people import is_author, is_life, people_discussed
from cc_marc.analysis.setting import Setting
from cc_marc.marc.description import Description
from cc_marc.scheme.schedules import Schedules
from cc_marc.scheme.subject import CRITICISM, Common, Subject


def classify(book: Description, schedules: Schedules, mappings: Mappings) -> Candidate | None:
    """A DDC number decides the class. Without one, only literature, history and lives are recognised."""
    book = _without_parallel_headings(book)
    dewey = read_dewey(book, mappings) or _without_dewey(book, mappings)
    if not dewey:
        return None
    candidate = history.of_one_state(dewey.candidate) if dewey.place else dewey.candidate
    life = _is_life(book, dewey, mappings)
    if life:
        candidate = biography.with_occupation(candidate, book, mappings)
    if candidate.subject.basic == literature.LITERATURE:
        candidate = literature.classify_literature(book, replace(dewey, candidate=candidate, biography=life), mappings)
    elif life:
        candidate = biography.classify_biography(candidate, book, schedules, mappings)
    elif candidate.subject.basic == history.HISTORY:
        candidate = history.with_problem(candidate, book, mappings)
    elif candidate.subject.basic == languages.LINGUISTICS and not candidate.subject.facet("language"):
        candidate = _with_language(candidate, book, dewey, mappings)
    elif _is_one_thinker(candidate.subject):
        candidate = _classic_or_study(candidate, book, mappings)
    return Setting(book, dewey, schedules, mappings).apply(candidate)


def _without_parallel_headings(book: Description) -> Description:
    """Records often repeat each heading in the book's own script, which would make one person two."""
    roman = [heading for heading in book.headings if re.search("[A-Za-z]", heading.term)]
    kinds = {heading.kind for heading in roman}
    return replace(book, headings=(*roman, *(heading for heading in book.headings if heading.kind not in kinds)))


def _without_dewey(book: Description, mappings: Mappings) -> Dewey | None:
    if biography.is_biography(book, mappings):
        return Dewey(Candidate(Subject(biography.GENERAL_BIOGRAPHY), 0.8, ("a biography",)), biography=True)
    found = literature.literature_without_dewey(book, mappings) or history.history_without_dewey(book, mappings)
    return Dewey(found) if found else None


def _is_life(book: Description, dewey: Dewey, mappings: Mappings) -> bool:
    subject = dewey.candidate.subject
    if subject.basic == biography.GENERAL_BIOGRAPHY or Common("w") in subject.additions:
        return True
    # 092 also ends numbers that are not biographies, so the record must agree.
    named = any(heading.kind == "person" for heading in book.headings)
    return (dewey.biography and (named or is_life(book, mappings))) or biography.is_biography(book, mappings)


def _with_language(candidate: Candidate, book: Description, dewey: Dewey, mappings: Mappings) -> Candidate:
    if dewey.any_language:
        return candidate
    language = languages.language_named(book.headings, mappings)
    if not language:
        return candidate.doubting("the language studied is not given")
    return languages.with_language(candidate, language)


def _is_one_thinker(subject: Subject) -> bool:
    return subject.last_common() == "x" and subject.additions[-1] != Common("x")


def _classic_or_study(candidate: Candidate, book: Description, mappings: Mappings) -> Candidate:
    """Where the DDC number is that of one thinker's works, a book by someone else is criticism (Rule 656)."""
    people = people_discussed(book, mappings)
    if people and not is_author(people[0], book):
        return candidate.because("criticism", candidate.subject.adding(Common(CRITICISM)))
    # The ancients have no surnames.
    modern = book.author and "," in book.author.name and not people
    return candidate.doubting("the book may be a study of these works, not the works themselves" if modern else "")
