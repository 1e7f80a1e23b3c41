"""Finding faulty and duplicate call numbers."""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from cc_marc.errors import NotationError
from cc_marc.notation.book_number import YearTable
from cc_marc.scheme.explain import explain
from cc_marc.scheme.local import Scheme


class Finding(NamedTuple):
    """`faulty` breaks the notation; `unknown` has digits that the schedules lack."""

    where: str
    number: str
    kind: Literal["faulty", "unknown", "duplicate"]
    detail: str


def check(scheme: Scheme, years: YearTable, numbers: Iterable[tuple[str, str]]) -> Iterator[Finding]:
    """`numbers` are pairs of where a call number stands and its text."""
    first_seen: dict[str, str] = {}
    for where, text in numbers:
        try:
            explanation = explain(scheme, years, text)
        except NotationError as error:
            yield Finding(where, text, "faulty", str(error))
        else:
            if explanation.unknown:
                digits = ", ".join(f"{part.digits} ({part.role})" for part in explanation.unknown)
                yield Finding(where, text, "unknown", f"not in the schedules: {digits}")
        key = scheme.schedules.filing.key(text, years)
        if key in first_seen:
            yield Finding(where, text, "duplicate", f"the same as {first_seen[key]}")
        first_seen.setdefault(key, where)
