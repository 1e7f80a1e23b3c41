"""The numbers of authors and biographees (Rules 633, 634), and of literary works (Rule 7401)."""

import sqlite3
from collections.abc import Callable, Iterable, Sequence

from cc_marc.text import fold


def _split_name(name: str) -> tuple[str, list[str]]:
    surname, _, forenames = name.partition(",")
    return fold(surname), fold(forenames).split()


def _same_forenames(first: list[str], second: list[str]) -> bool:
    """`Bernard`, `G. B.` and `George Bernard` agree: each of the fewer is one of the others, or its initial."""
    fewer, more = sorted((first, second), key=len)
    others = iter(more)
    return all(any(name == other or name == other[0] or name[0] == other for other in others) for name in fewer)


class People:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._db = connection

    def number(self, scope: str, name: str, birth: int, choices: Iterable[str], near: Callable[[str], bool]) -> str:
        """The person's number in `scope`, or else the first of `choices` that nobody has.

        Someone registered without a year of birth is this person if their number is `near` it.
        """
        surname, forenames = _split_name(name)
        query = "SELECT number, name, birth FROM people WHERE scope = ? AND surname = ? ORDER BY rowid"
        for number, other, born in self._db.execute(query, (scope, surname)).fetchall():
            if _same_forenames(forenames, _split_name(other)[1]) and (born == birth if born else near(number)):
                return str(number)
        query = "SELECT 1 FROM people WHERE scope = ? AND number = ?"
        number = next(choice for choice in choices if not self._db.execute(query, (scope, choice)).fetchone())
        self.add(scope, number, name, birth)
        return str(number)

    def add(self, scope: str, number: str, name: str, birth: int | None) -> None:
        values = (scope, number, _split_name(name)[0], name, birth)
        self._db.execute("INSERT OR IGNORE INTO people VALUES (?, ?, ?, ?, ?)", values)

    def work_number(self, author: str, names: Sequence[str], choices: Callable[[set[str]], Iterable[str]]) -> str:
        """The number of the work that has one of `names`, or else the first of `choices(those in use)`."""
        query = "SELECT number FROM works WHERE author = ? AND name = ? ORDER BY rowid LIMIT 1"
        known = (self._db.execute(query, (author, name)).fetchone() for name in names)
        if row := next(filter(None, known), None):
            number = str(row[0])
        else:
            used = {number for (number,) in self._db.execute("SELECT number FROM works WHERE author = ?", (author,))}
            number = next(iter(choices(used)))
        self.add_work(author, number, names)
        return number

    def add_work(self, author: str, number: str, names: Sequence[str]) -> None:
        self._db.executemany(
            "INSERT OR IGNORE INTO works VALUES (?, ?, ?)", [(author, number, n) for n in names or [""]]
        )
