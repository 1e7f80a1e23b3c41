"""Our two fields: the number in 084, and its provenance in a linked 883."""

import re
from dataclasses import dataclass
from datetime import date

from cc_marc.marc.record import Field, Record

PROCESS = "cc_marc"
_LINK = re.compile(rb"\x1f8\s*([0-9]{1,9})")


@dataclass(frozen=True, slots=True)
class Classification:
    class_number: str
    book_number: str
    source: str
    confidence: float
    day: date


def new_fields(record: Record, number: Classification) -> list[tuple[int, Field]]:
    """The two fields, each with the index at which to insert it, in order of insertion."""
    used = {int(link) for field in record.fields for link in _LINK.findall(field.data)}
    link = ("8", f"{min(set(range(1, len(used) + 2)) - used)}\\p")
    parts = [link, ("a", number.class_number), ("b", number.book_number), ("2", number.source)]
    provenance = [link, ("a", PROCESS), ("c", f"{number.confidence:g}"), ("d", f"{number.day:%Y%m%d}")]
    tags = [field.tag if field.tag.isdigit() else "" for field in record.fields]
    # Koha and Evergreen take the first 084, whatever its scheme.
    first = next((index for index, tag in enumerate(tags) if tag >= "084"), len(tags))
    last = max((index + 1 for index, tag in enumerate(tags) if tag and tag <= "883"), default=0)
    return [
        (max(first, last), record.new_field("883", "0 ", provenance)),
        (first, record.new_field("084", "  ", parts)),
    ]


def with_classification(record: Record, number: Classification) -> Record:
    fields = list(record.fields)
    for index, field in new_fields(record, number):
        fields.insert(index, field)
    return Record(record.leader, tuple(fields), record.encoding)
