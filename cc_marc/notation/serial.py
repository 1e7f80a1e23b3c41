"""Serial digits that stay in filing order however many are given out."""

from collections.abc import Iterator
from itertools import count, product


def octave(position: int) -> str:
    """The digits for the 1st, 2nd ... entity of an array: 1-8, 91-98, 991-998 (Rule 613)."""
    rank, place = divmod(position - 1, 8)
    return "9" * rank + str(place + 1)


def work_numbers(digits: int) -> Iterator[str]:
    """Work numbers of `digits` digits, in groups of eight (Rule 7401).

    When they run out the last one is subdivided, so that nothing is renumbered
    and nothing meets `:9`, the criticism number.
    """
    yield from _groups("", digits)
    for rank in count():
        yield from _groups("8" * (digits + 2 * rank), 2)


def _groups(prefix: str, digits: int) -> Iterator[str]:
    return (prefix + "".join(group) for group in product("12345678", repeat=digits))
