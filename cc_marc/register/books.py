"""The call numbers in use, and the record that has each."""

import sqlite3
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from cc_marc.notation.book_number import BookNumber

# One record number can come from two catalogues, so the book must match as well.
_SAME_BOOK = "record = :record AND (title = :title OR (author = :author AND author != '' AND year = :year))"


class Holder(NamedTuple):
    """What a record is known by when it comes again."""

    record: str
    title: str
    author: str
    year: int | None
    set_name: str


class Entry(NamedTuple):
    class_number: str
    book_number: str
    confidence: float
    evidence: str
    day: date


class Books:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._db = connection
        # The numbers met in this run, and whether some other record has been seen carrying them.
        self._db.execute("CREATE TEMP TABLE met (id INTEGER PRIMARY KEY, taken INTEGER, contested INTEGER)")

    def given(self, holder: Holder) -> tuple[Entry, bool] | None:
        """The record's number from an earlier run, and whether another record now carries it.

        A number is handed out once in a run, so identical records each get their own.
        """
        row = self._db.execute(
            "SELECT id, class_number, book_number, confidence, evidence, day, contested"
            f" FROM call_numbers LEFT JOIN met USING (id) WHERE {_SAME_BOOK}"
            " AND NOT retired AND NOT coalesce(taken, 0) ORDER BY id LIMIT 1",
            holder._asdict(),
        ).fetchone()
        if not row:
            return None
        self._meet(row[0], taken=True)
        return Entry(row[1], row[2], row[3], row[4], date.fromisoformat(row[5])), bool(row[6])

    def add(self, holder: Holder, entry: Entry, parts: BookNumber | None) -> None:
        parts = parts or BookNumber("")
        number = (parts.language, parts.date, parts.accession or 0, parts.volume, parts.supplement)
        provenance = (entry.confidence, entry.evidence, entry.day.isoformat())
        values = (entry.class_number, entry.book_number, *number, *holder, *provenance)
        cursor = self._db.execute(f"INSERT INTO call_numbers VALUES (NULL, {'?, ' * len(values)}0)", values)
        self._meet(cursor.lastrowid, taken=True)

    def respect(self, holder: Holder, entry: Entry, parts: BookNumber | None, renumbered: bool) -> None:
        """Take in a number that a record carries. If `renumbered`, the record's earlier numbers are retired.

        A retired number is never given again: it may still be on a spine.
        """
        known = holder._asdict() | {"class_number": entry.class_number, "book_number": entry.book_number}
        row = self._db.execute(
            f"SELECT id, {_SAME_BOOK}, retired FROM call_numbers"
            " WHERE class_number = :class_number AND book_number = :book_number",
            known,
        ).fetchone()
        if renumbered and (not row or not row[1] or row[2]):
            self._db.execute(
                "UPDATE call_numbers SET retired = (class_number, book_number) != (:class_number, :book_number)"
                f" WHERE {_SAME_BOOK} AND id NOT IN (SELECT id FROM met WHERE taken)",
                known,
            )
        if row:
            self._meet(row[0], taken=bool(row[1]))
        else:
            self.add(holder, entry, parts)

    def _meet(self, row_id: int | None, taken: bool) -> None:
        self._db.execute(
            "INSERT INTO met VALUES (?, ?, ?) ON CONFLICT (id)"
            " DO UPDATE SET taken = taken OR excluded.taken, contested = contested OR excluded.contested",
            (row_id, taken, not taken),
        )

    def next_accession(self, class_number: str, number: BookNumber) -> BookNumber:
        """`number` with the accession part after the highest in use (Rule 035). Gaps may be books not yet met."""
        (highest,) = self._db.execute(
            "SELECT max(accession) FROM call_numbers WHERE class_number = ? AND language = ? AND date = ?",
            (class_number, number.language, number.date),
        ).fetchone()
        return replace(number, accession=None if highest is None else highest + 1)

    def of_set(self, class_number: str, language: str, set_name: str) -> list[BookNumber]:
        """The book numbers of a set's volumes and supplements, and of its other copies, oldest first."""
        rows = self._db.execute(
            "SELECT date, accession, volume, supplement FROM call_numbers"
            " WHERE set_name = ? AND class_number = ? AND language = ? AND date != '' ORDER BY id",
            (set_name, class_number, language),
        )
        return [BookNumber(when, language, accession or None, *parts) for when, accession, *parts in rows]

    def is_free(self, class_number: str, number: BookNumber) -> bool:
        query = "SELECT 1 FROM call_numbers WHERE class_number = ? AND book_number = ?"
        return not self._db.execute(query, (class_number, str(number))).fetchone()
