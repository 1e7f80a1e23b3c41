"""Possible readings of a stretch of a class number, and the choice between them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

# Costs rank the readings: listed isolates are free, a device costs a little, an unknown digit most.
UNKNOWN_COST = 100


@dataclass(frozen=True, slots=True)
class Part:
    """Some digits of a call number. `depth` grows inside a class number that is used as a device."""

    digits: str
    role: str
    meaning: str
    known: bool = True
    depth: int = 0


class Reading(NamedTuple):
    cost: int = 0
    parts: tuple[Part, ...] = ()

    def then(self, other: "Reading") -> "Reading":
        return Reading(self.cost + other.cost, self.parts + other.parts)


# The best reading that ends at each position.
Readings = dict[int, Reading]
NOTHING = Reading()


def part(digits: str, role: str, meaning: str, cost: int = 0) -> Reading:
    return Reading(cost, (Part(digits, role, meaning),))


def offer(readings: Readings, end: int, reading: Reading) -> None:
    if end not in readings or reading.cost < readings[end].cost:
        readings[end] = reading


def offer_all(readings: Readings, before: Reading, continuations: Readings) -> None:
    for end, continuation in continuations.items():
        offer(readings, end, before.then(continuation))


def repeat(readings: Readings, more: Callable[[int], Readings], length: int) -> Readings:
    """`readings`, each continued any number of times by `more`, which must move forward."""
    readings = dict(readings)
    for position in range(min(readings, default=length), length):
        if position in readings:
            offer_all(readings, readings[position], more(position))
    return readings
