"""Languages: the one a book is about, the one a work was written in, and the one for the book number."""

import re
from collections.abc import Sequence

from cc_marc.analysis.mappings import Mappings, Named
from cc_marc.marc.description import Description
from cc_marc.text import fold

_BEFORE = re.compile(r"(.+?) (?:language|literature|poetry|drama|fiction|essays|prose literature)\b")
_AFTER = re.compile(r".*(?:[Aa]uthors|[Pp]oets|[Nn]ovelists|Dramatists|poetry|stories|fiction|drama), ([^(]+)")


def language_discussed(book: Description, mappings: Mappings) -> Named | None:
    """From a heading such as `Tamil poetry`, `Hindi language` or `Authors, Russian`."""
    for heading in book.headings:
        found = heading.kind == "topic" and (_AFTER.match(heading.term) or _BEFORE.match(heading.term))
        if found and (language := mappings.languages_by_name.get(fold(found[1]))):
            return language
    return None


def original_language(book: Description, mappings: Mappings) -> Named | None:
    """The language that the text was first written in, where the record shows it."""
    code = book.original_language or ("" if book.translation else next(iter(book.languages), ""))
    return mappings.languages_by_code.get(code)


def book_language(book: Description, scale: Sequence[str], mappings: Mappings) -> Named | None:
    """Of several languages, the most popular in the library's `scale` of language numbers (Rule 0333)."""
    known = [mappings.languages_by_code[code] for code in book.languages if code in mappings.languages_by_code]
    return min(known, key=lambda each: [*scale, each.number].index(each.number), default=None)
