"""Recognising a Colon number that a record already has. MARC has no source code for the scheme."""

import re
from typing import NamedTuple

from cc_marc.errors import NotationError
from cc_marc.marc.description import Description, Shelfmark
from cc_marc.notation.book_number import YearTable
from cc_marc.notation.call_number import split_call_number
from cc_marc.scheme.explain import explain
from cc_marc.scheme.local import Scheme

_OTHER_SCHEME = "z"
_COLON_CODE = re.compile(r"(?i)cc[2-7]?|colon.*")
# Letters and connecting symbols together: mistyped, or of a later edition, but Colon.
_COLON_LIKE = re.compile(r"(?=.*[A-ZΔ])(?=.*[0-9])(?!.*[A-Za-z]{4})\S*[:;,'’(]\S+")


class Existing(NamedTuple):
    class_number: str
    book_number: str
    tag: str

    def __str__(self) -> str:
        return f"{self.class_number} {self.book_number}".strip()


def existing_number(book: Description, scheme: Scheme, years: YearTable, source_code: str) -> Existing | None:
    """The first Colon number of the record. In doubt, an 084 counts as one: a person's number is never displaced."""
    for mark in book.shelfmarks:
        found = Existing(*split_call_number(f"{mark.number} {mark.item}"), mark.tag)
        labelled = _COLON_CODE.fullmatch(mark.scheme) or mark.scheme == source_code != _OTHER_SCHEME
        if mark.ours or labelled or _reads_as_colon(mark, found, scheme, years):
            return found
    return None


def _reads_as_colon(mark: Shelfmark, found: Existing, scheme: Scheme, years: YearTable) -> bool:
    if mark.tag != "084":
        # These fields are meant for other schemes, and B28 is also an LC number.
        return ":" in found.class_number and _unknown_digits(found.class_number, scheme, years) == 0
    if mark.scheme not in ("", _OTHER_SCHEME):
        return False
    if _COLON_LIKE.fullmatch(found.class_number):
        return True
    if found.book_number and (unknown := _unknown_digits(str(found), scheme, years)) is not None:
        # 823 S52 is Dewey with an author mark.
        return not unknown or not found.class_number.isdigit()
    return not found.class_number.isdigit() and _unknown_digits(found.class_number, scheme, years) == 0


def _unknown_digits(text: str, scheme: Scheme, years: YearTable) -> int | None:
    """None if the text is not in the notation at all."""
    try:
        return len(explain(scheme, years, text).unknown)
    except NotationError:
        return None
