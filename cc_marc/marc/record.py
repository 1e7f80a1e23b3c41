"""A MARC record whose fields stay as the bytes they came in."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from cc_marc.marc.encoding import decode_leniently, encode

LEADER_LENGTH = 24
DELIMITER = "\x1f"

Subfields = list[tuple[str, str]]


class Field(NamedTuple):
    tag: str
    # Indicators and subfields, without the field terminator.
    data: bytes


@dataclass(frozen=True, slots=True)
class Record:
    leader: bytes
    fields: tuple[Field, ...]
    encoding: str
    # The ISO 2709 bytes that it was read from, and whether their lengths and directory were right.
    source: bytes = b""
    sound: bool = False

    def text(self, field: Field) -> str:
        return decode_leniently(field.data, self.encoding)

    def control(self, tag: str) -> str:
        return next((self.text(field) for field in self.fields if field.tag == tag), "")

    def subfields(self, field: Field) -> Subfields:
        return [(piece[:1], piece[1:].strip()) for piece in self.text(field).split(DELIMITER)[1:]]

    def new_field(self, tag: str, indicators: str, subfields: Iterable[tuple[str, str]]) -> Field:
        text = indicators + "".join(DELIMITER + code + value for code, value in subfields)
        return Field(tag, encode(text, self.encoding))


@dataclass(frozen=True, slots=True)
class Damaged:
    """Input that could not be read as a record, kept whole for the rejects file."""

    source: bytes
    reason: str
