"""Literature (Chapter 7): the language, form, author and work that a book holds or treats."""

from dataclasses import replace

from cc_marc.analysis import languages, titles
from cc_marc.analysis.candidate import Candidate
from cc_marc.analysis.dewey import Dewey
from cc_marc.analysis.mappings import Mappings
from cc_marc.analysis.people import individual, is_life, people_discussed
from cc_marc.marc.description import Description, Heading
from cc_marc.scheme.subject import Common, Subject, Time
from cc_marc.text import fold

LITERATURE = "O"
_FORM_NUMBERS = {"poetry": "1", "drama": "2", "fiction": "3", "letters": "4", "speeches": "5", "essays": "6"}
# Essays, letters and speeches are written on every subject.
_ALWAYS_LITERATURE = ("poetry", "drama", "fiction")


def literature_without_dewey(book: Description, mappings: Mappings) -> Candidate | None:
    if book.literary_form in _ALWAYS_LITERATURE:
        return Candidate(Subject(LITERATURE), 0.85, (f"coded as {book.literary_form}",))
    first = [heading for heading in book.headings if heading.kind == "topic"][:1]
    for heading in (*first, *(heading for heading in book.headings if heading.kind == "genre")):
        names_literature = heading.kind == "topic" and heading.term.endswith(" literature")
        if _form_in(heading, mappings) in _ALWAYS_LITERATURE or (
            names_literature and languages.language_discussed(replace(book, headings=(heading,)), mappings)
        ):
            return Candidate(Subject(LITERATURE), 0.8, (f"heading {heading}",))
    return None


def classify_literature(book: Description, dewey: Dewey, mappings: Mappings) -> Candidate:
    people = people_discussed(book, mappings)
    own_work = _is_own_work(book, people, dewey, mappings)
    studied = not own_work and (
        bool(people) or dewey.historical or _has_criticism(book, mappings) or _common(dewey.candidate) in (":9", "v")
    )
    # Rule 711: literature in general has no language, unless the headings narrow it to one.
    narrowed = studied and languages.language_discussed(replace(book, headings=book.headings[:1]), mappings)
    candidate = dewey.candidate
    if narrowed or not dewey.any_language:
        candidate = _with_language(candidate, book, studied, mappings)
    candidate = _with_form(candidate, book, mappings)
    if studied and (subject_of_study := _one_author(book, people, mappings)):
        return _study_of_author(candidate, book, subject_of_study, dewey, mappings)
    if studied:
        return _general_study(candidate, book, people, dewey, mappings)
    if candidate.subject.additions:
        return candidate
    if dewey.collection and not (book.author and candidate.subject.facet("form")):
        return candidate.because("a collection", candidate.subject.adding(Common("x")))
    if dewey.any_language:
        return candidate
    if not book.author:
        if titles.is_collected(book, mappings):
            return candidate.because("a collection", candidate.subject.adding(Common("x")))
        return candidate.doubting("no author is named")
    return _work_of_author(candidate, book, book.author.name, book.author.dates, dewey, mappings)


def _common(candidate: Candidate) -> str:
    return next((addition.digit for addition in candidate.subject.additions if isinstance(addition, Common)), "")


def _has_criticism(book: Description, mappings: Mappings) -> bool:
    topics = [heading for heading in book.headings if heading.kind in ("topic", "title")]
    return any(
        "criti" in fold(part) and mappings.means("criticism", part)
        for heading in topics
        for part in heading.parts("topic", "form")
    ) or any(heading.term.endswith(" in literature") for heading in topics)


def _is_own_work(book: Description, people: list[Heading], dewey: Dewey, mappings: Mappings) -> bool:
    """Whether the book is literature itself, though its headings name people."""
    # An author's essays are a work whatever they discuss; DDC would put criticism of essays under 09.
    essays = dewey.candidate.subject.facet("form") == _FORM_NUMBERS["essays"]
    if essays and book.author and not dewey.historical and len(people) != 1:
        return True
    if book.literary_form in _ALWAYS_LITERATURE and not (dewey.historical or _has_criticism(book, mappings)):
        return not (
            people and (book.biography or any(mappings.means("criticism", p) for p in people[0].parts("topic")))
        )
    # An edition with a commentary has its author as a subject too.
    return (
        bool(book.author and people and fold(people[0].term) == fold(book.author.name))
        and not is_life(book, mappings)
        and not dewey.biography
    )


def _with_language(candidate: Candidate, book: Description, studied: bool, mappings: Mappings) -> Candidate:
    """Rule 710: the language of the work, not of the book in hand."""
    if candidate.subject.facet("language"):
        return candidate
    discussed = languages.language_discussed(book, mappings)
    language = discussed if studied else languages.original_language(book, mappings) or discussed
    if not language:
        return candidate.doubting("the language of the work is not given")
    candidate = candidate.because(
        f"a work in {language.name}", candidate.subject.with_facet("language", language.number)
    )
    return candidate.doubting(f"{language.name} has no number of its own" if language.doubtful else "")


def _form_in(heading: Heading, mappings: Mappings) -> str:
    """The form in `Tamil poetry`, `Poets, English`, `Love stories` or `Dogs -- Juvenile fiction`."""
    main = heading.term.partition(",")[0].partition("(")[0]
    texts = [
        *heading.parts("form", "topic"),
        *([main, fold(main).rpartition(" ")[2]] * (heading.kind != "person")),
    ]
    forms = (form for text in texts for form in (*_ALWAYS_LITERATURE, "essays") if mappings.means(form, text))
    return next(forms, "")


def _with_form(candidate: Candidate, book: Description, mappings: Mappings) -> Candidate:
    if candidate.subject.facet("form"):
        return candidate
    in_headings = {_form_in(heading, mappings) for heading in book.headings} - {""}
    # Rule 721: several forms are no form.
    form = book.literary_form or (in_headings.pop() if len(in_headings) == 1 else "")
    return candidate.because(form, candidate.subject.with_facet("form", _FORM_NUMBERS[form])) if form else candidate


def _one_author(book: Description, people: list[Heading], mappings: Mappings) -> Heading | None:
    """The one person studied. Others in a life are its companions (Rule 2w3); in a study, the title decides."""
    title = f" {fold(book.title)} {fold(book.subtitle)} "
    named = [person for person in people if f" {fold(person.term.partition(',')[0])} " in title]
    if len(people) == 1 or (people and named == people[:1]) or (len(people) == 2 and is_life(book, mappings)):
        return people[0]
    return None


def _with_author(candidate: Candidate, book: Description, name: str, dates: str) -> Candidate:
    subject, author = replace(candidate.subject, additions=()), individual(name, dates, book)
    if not subject.facet("language"):
        return candidate
    if not subject.facet("form"):
        return candidate.doubting("the literary form is not given")
    if not author:
        return candidate.doubting(f"no year of birth for {name}")
    candidate = candidate.because(f"{name}, born {author.birth}", subject.with_facet("author", Time(author.birth)))
    return replace(candidate, individual=author)


def _study_of_author(
    candidate: Candidate, book: Description, person: Heading, dewey: Dewey, mappings: Mappings
) -> Candidate:
    """Rule 730: the author written about decides, not the critic."""
    candidate = _with_author(candidate, book, person.term, person.dates)
    headings = [heading for heading in book.headings if heading.term == person.term]
    works = {titles.work_name(heading.work, mappings) for heading in headings}
    criticised = works != {""} or any(mappings.means("criticism", part) for part in headings[0].parts("topic"))
    life = (dewey.biography or is_life(book, mappings)) and not criticised
    subject = replace(candidate.subject, additions=(Common("w" if life else ":9"),))
    candidate = candidate.because("a life" if life else "criticism", subject)
    # Rule 741: a work number only for one work.
    if candidate.individual and len(works) == 1 and (work := works.pop()) and not mappings.means("collected", work):
        return replace(candidate.because(f"of {headings[0].work}"), work_names=(work,))
    return candidate


def _general_study(
    candidate: Candidate, book: Description, people: list[Heading], dewey: Dewey, mappings: Mappings
) -> Candidate:
    subject = replace(candidate.subject, additions=())
    births = [author.birth if (author := individual(p.term, p.dates, book)) else None for p in people]
    youngest = Time(max(filter(None, births)), single=False) if births and all(births) else None
    if dewey.biography or (is_life(book, mappings) and not _has_criticism(book, mappings)):
        return candidate.because("lives of several authors", subject.adding(_dated("w", "person", youngest)))
    if _common(candidate) == "v" or (not people and mappings.mentions("history", f"{book.title} {book.subtitle}")):
        return candidate.because("a history", subject.adding(Common("v")))
    # Rule 78:91.
    return candidate.because("criticism", subject.adding(_dated(":9", "time", youngest)))


def _dated(digit: str, facet: str, time: Time | None) -> Common:
    return Common(digit, ((facet, time),) if time else ())


def _work_of_author(
    candidate: Candidate, book: Description, name: str, dates: str, dewey: Dewey, mappings: Mappings
) -> Candidate:
    candidate = _with_author(candidate, book, name, dates)
    if not candidate.individual:
        return candidate
    if titles.is_collected(book, mappings):
        return candidate.because("collected works", candidate.subject.adding(Common("x")))
    candidate = replace(candidate, work_names=titles.work_names(book, mappings))
    written_in = {each.number for code in book.languages if (each := mappings.languages_by_code.get(code))}
    if dewey.collection:
        return candidate.doubting(f"DDC says a collection, so {name} may be its editor")
    if written_in and candidate.subject.facet("language") not in written_in:
        if not (book.translation or book.original_language or book.work_titles):
            return candidate.doubting(f"the book is in another language, so {name} may be a critic or translator")
        if not book.work_titles:
            return candidate.doubting("the original title is not given, so the work number may not be the original's")
    return candidate
