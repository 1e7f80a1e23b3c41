"""Years as chronological numbers, and back (Schedule 5, Rules 51-54). Years B.C. are negative."""

from cc_marc.errors import NotationError

# O is left out of Schedule 5.
CENTURIES = "EFGHIJKLMNPQRSTUVWXYZ"
MILLENNIA = "ABCD"
_EARLIEST, _LATEST = -11999, 3099


def time_number(year: int, digits: int = 3) -> str:
    """The number for `year`, cut to `digits` symbols. The letter counts as a digit (Rule 022)."""
    if year == 0 or not _EARLIEST <= year <= _LATEST:
        raise NotationError(f"the time schedule has no year {year}")
    if year >= 1000:
        full = f"{CENTURIES[year // 100 - 10]}{year % 100:02}"
    elif year > 0:
        full = f"D{year:03}"
    else:
        # Rule 53: complements, so that earlier years file first.
        millennium, within = divmod(-year, 1000)
        letter = "CB"[millennium] if millennium < 2 else f"A{11 - millennium}"
        full = f"{letter}{999 - within:03}"
    return full[:digits]


def full_length(letter: str) -> int:
    """How many symbols a number under `letter` needs to name one year."""
    return 5 if letter == "A" else 4 if letter in MILLENNIA else 3


def span(number: str) -> tuple[int, int]:
    """The first and last year that a chronological number covers."""
    letter, digits = number[:1], number[1:]
    known = bool(letter) and letter in CENTURIES + MILLENNIA
    if not known or digits.strip("0123456789") or len(number) > full_length(letter):
        raise NotationError(f"{number!r} is not a chronological number")
    width = full_length(letter) - 1
    low, high = int(digits.ljust(width, "0")), int(digits.ljust(width, "9"))
    if letter in CENTURIES:
        start = 1000 + 100 * CENTURIES.index(letter)
    else:
        start = {"A": _EARLIEST, "B": -1999, "C": -999, "D": 0}[letter]
    # There is no year 0.
    return (start + low) or (1 if letter == "D" else -1), (start + high) or (1 if letter == "D" else -1)


def describe(number: str) -> str:
    """A chronological number in words: `1564`, `1930-1939`, `429-420 B.C.`"""
    if number == "A":
        return "before 1999 B.C."
    first, last = span(number)
    years = str(abs(first)) if first == last else f"{abs(first)}-{abs(last)}"
    return years + (" B.C." if first < 0 else " A.D." if first < 1000 else "")
