"""Languages: the one a book is about, and the one for its book number."""

import re
from collections.abc import Iterable, Sequence

from cc_marc.analysis.candidate import Candidate
from cc_marc.analysis.mappings import Mappings, Named
from cc_marc.marc.description import Description, Heading
from cc_marc.scheme.subject import Subject
from cc_marc.text import fold

LINGUISTICS = "P"
_LANGUAGE = re.compile(r"(.+?) language\b")
_LITERATURE = re.compile(
    r".*(?:[Aa]uthors|[Pp]oets|[Nn]ovelists|Dramatists|poetry|stories|fiction|drama), ([^(]+)"
    r"|(.+?) (?:literature|poetry|drama|fiction|essays|prose literature)\b"
)


def _named(pattern: re.Pattern[str], headings: Iterable[Heading], mappings: Mappings) -> Named | None:
    for heading in headings:
        found = pattern.match(heading.term) if heading.kind == "topic" else None
        language = found and mappings.languages_by_name.get(fold(found[found.lastindex or 1]))
        # "Gothic fiction" and "Romance fiction" are genres.
        if language and not mappings.means("genre", heading.term):
            return language
    return None


def language_named(headings: Iterable[Heading], mappings: Mappings) -> Named | None:
    """From a heading such as `Hindi language`."""
    return _named(_LANGUAGE, headings, mappings)


def literature_named(headings: Iterable[Heading], mappings: Mappings) -> Named | None:
    """From a heading such as `Tamil poetry` or `Authors, Russian`."""
    return _named(_LITERATURE, headings, mappings)


def with_language(candidate: Candidate, language: Named) -> Candidate:
    candidate = candidate.because(
        f"language {language.name}", candidate.subject.with_facet("language", language.number)
    )
    return candidate.doubting(f"{language.name} has no number of its own" if language.doubtful else "")


def book_language(book: Description, subject: Subject, scale: Sequence[str], mappings: Mappings) -> Named | None:
    """Of several languages, the most popular in the library's `scale` of language numbers (Rule 0333)."""
    known = [mappings.languages_by_code[code] for code in book.languages if code in mappings.languages_by_code]
    if subject.basic == LINGUISTICS and subject.last_common() == "k":
        # Rule P8k: a dictionary's language is that of its meanings.
        known = [language for language in known if language.number != subject.facet("language")][:1] or known
    return min(known, key=lambda each: [*scale, each.number].index(each.number), default=None)
