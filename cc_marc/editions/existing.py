"""Recognising a Colon number that a record already has. MARC has no source code for the scheme."""

import re
from typing import NamedTuple

from cc_marc.editions.edition import Edition
from cc_marc.errors import NotationError
from cc_marc.marc.description import Description, Shelfmark
from cc_marc.notation.book_number import parse_book_number
from cc_marc.notation.typed import read_typed
from cc_marc.settings import Settings

_OTHER_SCHEME = "z"
_COLON_CODE = re.compile(r"(?i)cc[2-7]?|colon.*")
# Letters and connecting symbols together: mistyped, or of a later edition, but Colon.
_COLON_LIKE = re.compile(r"(?=.*[A-ZΔ])(?=.*[0-9])(?!.*[A-Za-z]{4})\S*[:;,'’(]\S+")
# Fields of other schemes in which libraries also keep Colon numbers.
_DEWEY, _LC = ("082", "092"), ("050", "090")
_BORROWED = (*_DEWEY, *_LC, "080")
_LOCAL = ("852", "942", "952")
_CONNECTED = re.compile(r"[A-ZΔ]{1,2}[0-9A-Z]*(?:[:;,]+[0-9A-Z(]|[0-9.]*['’][A-Z])[0-9A-Za-z:;,.'’()&-]*")
_CONNECTED_NUMERALS = re.compile(r"[0-9]{1,3}[:;]+[0-9A-Z][0-9A-Za-z:;,.'’()&-]*")
# In those fields, a number without a connecting symbol or one of these first letters is not worth reading.
_SIGN = {
    tag: re.compile(rf"[^ -~]|[:;,'`]|(?i:delta)|(?<![A-Za-z0-9])[{'OX' if tag in _LC else 'A-Z'}]")
    for tag in _BORROWED
}
_DATED = re.compile("[0-9]*(?:[a-z][0-9]*)?[A-R]")
_NUMERALS_OR_WORD = re.compile("^[0-9.]+$|[A-Za-z]{4}")


class Existing(NamedTuple):
    class_number: str
    book_number: str
    tag: str
    collection: str = ""

    def __str__(self) -> str:
        return f"{self.class_number} {self.book_number}".strip()


def existing_numbers(book: Description, edition: Edition, settings: Settings) -> tuple[Existing, ...]:
    """The record's Colon numbers. In doubt, an 084 counts as one: a person's number is never displaced."""
    numbers: dict[str, Existing] = {}
    for mark in book.shelfmarks:
        text = f"{mark.number} {mark.item}"
        if mark.tag in _SIGN and mark.tag not in settings.colon_fields and not _SIGN[mark.tag].search(text):
            continue
        class_number, book_number, collection = read_typed(text, edition.filing.collections)
        found = Existing(class_number, book_number, mark.tag, collection)
        labelled = _COLON_CODE.fullmatch(mark.scheme) or mark.scheme == settings.source_code != _OTHER_SCHEME
        usual = mark.tag in settings.colon_fields and _is_in_notation(found, edition)
        if mark.ours or labelled or usual or _reads_as_colon(mark, found, edition):
            numbers.setdefault(str(found), found)
    return tuple(numbers.values())


def _reads_as_colon(mark: Shelfmark, found: Existing, edition: Edition) -> bool:
    number, other = found.class_number, mark.scheme == _OTHER_SCHEME
    open_to_colon = other or (mark.tag == "084" and not mark.scheme)
    if not open_to_colon and mark.tag in _BORROWED and _is_unlike_its_field(mark, found, edition):
        return True
    connected = _CONNECTED.fullmatch(number) or _CONNECTED_NUMERALS.fullmatch(number)
    if mark.tag in _LOCAL and connected and _is_dated(found, edition):
        return True
    if not open_to_colon and ":" not in number:
        # These fields are meant for other schemes, and B28 is also an LC number.
        return False
    unknown = _unknown_digits(number, edition)
    # A later letter is an author mark: 823 S52.
    dated = unknown is not None and _is_dated(found, edition)
    if not open_to_colon:
        # UDC relates two numbers with a colon.
        return mark.tag != "084" and unknown == 0 and (dated or mark.tag != "080" or not number[0].isdigit())
    if _COLON_LIKE.fullmatch(number) or (dated and (unknown == 0 or (other and mark.tag == "084"))):
        return True
    # With no book number to go by, a class number needs a letter; with an author mark, also a numeral and $2 z.
    plain = not found.book_number or (other and any(map(str.isdigit, number)))
    return mark.tag == "084" and unknown == 0 and plain and not number.isdigit()


def _is_unlike_its_field(mark: Shelfmark, found: Existing, edition: Edition) -> bool:
    """A number that cannot be of the field's own scheme, and has the looks of any edition of this one."""
    number = found.class_number
    if _CONNECTED.fullmatch(number) or (mark.tag in _DEWEY and _CONNECTED_NUMERALS.fullmatch(number)):
        return True
    # R625 may be a reference book's DDC number, and only O and X are not LC classes.
    lettered = re.match(r"[OXΔ]" if mark.tag in _LC else r"[A-ZΔ](?![0-9]{3}(?:\.|$))", number)
    dated = _is_dated(found, edition)
    plain = any(map(str.isdigit, number)) and (dated or not found.book_number)
    # QA241 is a stray LC number.
    return bool(lettered) and plain and (dated or not number[1:2].isupper()) and _unknown_digits(number, edition) == 0


def _is_in_notation(found: Existing, edition: Edition) -> bool:
    """In a field that holds the library's Colon numbers. Numerals alone, or a word, need a book number."""
    dated = _is_dated(found, edition)
    return bool(
        (dated or not _NUMERALS_OR_WORD.search(found.class_number))
        and re.match(edition.filing.notation.fileable, found.class_number)
    )


def _is_dated(found: Existing, edition: Edition) -> bool:
    try:
        parse_book_number(found.book_number, edition.years)
    except NotationError:
        return False
    return bool(_DATED.match(found.book_number))


def _unknown_digits(text: str, edition: Edition) -> int | None:
    """None if the text is not in the notation at all."""
    try:
        return len(edition.explain(text).unknown)
    except NotationError:
        return None
