"""The register as a file: its format, two writers, and a kill."""

import csv
import sqlite3
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path

import pytest
from records import book

from cc_marc import Settings, enrich
from cc_marc.errors import RegisterError


def export(path, prefix, count):
    def one(n):
        author = f"100 1  $a{prefix}{n % 40}, A.,$d1900-"
        return book("510" if n % 2 else "823", f"{prefix} {n}", f"001 {prefix}{n}", author).as_marc()

    path.write_bytes(b"".join(map(one, range(count))))
    return path


def start(source, register):
    files = ["-o", source.with_suffix(".out.mrc"), "--report", source.with_suffix(".csv"), "--register", register]
    return subprocess.Popen([sys.executable, "-m", "cc_marc", "enrich", source, *files], stderr=subprocess.DEVNULL)


def reported(source):
    with source.with_suffix(".csv").open(encoding="utf-8-sig", newline="") as file:
        return [(row["class_number"], row["book_number"]) for row in csv.DictReader(file)]


def stored(register):
    with closing(sqlite3.connect(register, timeout=60)) as database:
        return database.execute("SELECT class_number, book_number FROM call_numbers ORDER BY id").fetchall()


def test_two_writers_never_give_one_number_twice(tmp_path):
    sources = [export(tmp_path / f"{name}.mrc", name, 2500) for name in ("Rao", "Sen")]
    writers = [start(source, tmp_path / "register.db") for source in sources]
    assert [writer.wait() for writer in writers] == [0, 0]
    given = reported(sources[0]) + reported(sources[1])
    assert len(set(given)) == 5000
    assert len({number.partition(":3")[2].partition(":")[0] for number, _ in given if number != "B"}) == 40


def test_a_kill_leaves_no_output_and_a_register_that_agrees_with_a_rerun(tmp_path):
    source, register = export(tmp_path / "in.mrc", "Rao", 6000), tmp_path / "register.db"
    enrich([], register=register)
    writer = start(source, register)
    while not stored(register) and writer.poll() is None:
        time.sleep(0.01)
    writer.kill()
    writer.wait()
    before = stored(register)
    assert 0 < len(before) < 6000
    assert {path.name for path in tmp_path.iterdir()} - {"register.db-journal"} == {"in.mrc", "register.db"}

    assert start(source, register).wait() == 0
    assert reported(source) == stored(register)
    assert stored(register)[: len(before)] == before


def test_a_register_of_format_1_opens_whole(tmp_path):
    register = tmp_path / "old.db"
    with closing(sqlite3.connect(register)) as database:
        database.executescript((Path(__file__).parents[1] / "data" / "register-format-1.sql").read_text("utf-8"))
    author = "100 1  $aAnand, Mulk Raj,$d1905-2004"
    books = [book("823", "Coolie", "001 2", author), book("823", "Coolie", author), book("823", "Gauri", author)]
    books.append(book("823", "Untouchable", author))
    given = [result.call_number for result in enrich(books, register=register)]
    assert given == ["O:3N051:11 N1", "O:3N051:11 N11", "O:3N051:13 N1", "O:3N051:12 N1"]


def test_a_newer_format_is_refused(tmp_path):
    enrich([], register=tmp_path / "r.db")
    with closing(sqlite3.connect(tmp_path / "r.db")) as database:
        database.execute("PRAGMA user_version = 99")
    with pytest.raises(RegisterError, match="needs a newer cc-marc"):
        enrich([], register=tmp_path / "r.db")


@pytest.mark.parametrize("database", [True, False])
def test_another_file_is_refused_and_left_alone(tmp_path, database):
    path = tmp_path / "other"
    if database:
        with closing(sqlite3.connect(path)) as other:
            other.execute("CREATE TABLE loans (id)")
    else:
        path.write_text("my notes " * 100)
    before = path.read_bytes()
    with pytest.raises(RegisterError, match="not a cc-marc register"):
        enrich([], register=path)
    assert path.read_bytes() == before


def test_other_settings_are_refused(tmp_path):
    enrich([book("954")], settings=Settings(mother_country="India"), register=tmp_path / "r.db")
    with pytest.raises(RegisterError, match="made with mother_country 44, but it is now not set"):
        enrich([book("954")], register=tmp_path / "r.db")
