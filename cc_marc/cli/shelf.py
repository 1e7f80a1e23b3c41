"""`cc-marc sort`, `key` and `check`: the commands that read call numbers."""

from __future__ import annotations

import re
import sys
from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING

import click

from cc_marc.cli.options import SOME_INPUT_DAMAGED, printable, say_edition, with_library
from cc_marc.errors import FileError
from cc_marc.library import Library
from cc_marc.scheme.check import check as check_numbers
from cc_marc.text import decode_text, split_lines

if TYPE_CHECKING:
    from cc_marc.marc.formats import Source


def _lines(source: Source) -> list[str]:
    text = "" if source.format else decode_text(source.content(), source.name)
    # MarcEdit text, and MARC in JSON.
    if source.format or re.match(r"\s*(=LDR|\[?\s*\{)", text):
        raise FileError(f"{source.name}: this is a MARC export, not a list of call numbers")
    lines = split_lines(text)
    return lines if lines[-1] else lines[:-1]


def _read_list(name: str, library: Library) -> list[str]:
    from cc_marc.marc.formats import open_source

    say_edition(library)
    with open_source(name) as source:
        return _lines(source)


@click.command()
@click.argument("file", default="-")
@with_library
def sort(library: Library, file: str) -> None:
    """Print call numbers, one a line, in shelf order.

    Lines are printed as typed. Unreadable ones come last, and blank ones are left out.
    """
    lines = [line for line in _read_list(file, library) if line.strip()]
    sys.stdout.writelines(f"{line}\n" for line in sorted(lines, key=library.sort_key))
    sys.stdout.flush()


@click.command()
@click.argument("file", default="-")
@with_library
def key(library: Library, file: str) -> None:
    """Print each call number, a tab and its sort key."""
    sys.stdout.writelines(f"{line}\t{library.sort_key(line)}\n" for line in _read_list(file, library))
    sys.stdout.flush()


@click.command()
@click.argument("file")
@with_library
def check(library: Library, file: str) -> None:
    """Report faulty and duplicate call numbers in a list or a MARC export."""
    from cc_marc.marc.formats import open_source

    say_edition(library)
    counts = Counter[str]()
    with open_source(file) as source:
        numbers = _in_export(source, library, counts) if source.format else _in_list(source, counts)
        for finding in check_numbers(library.scheme, library.years, numbers):
            counts[finding.kind] += 1
            click.echo("\t".join(map(printable, finding)))
    click.echo(
        f"Checked {counts['numbers']:,}: {counts['faulty']:,} faulty, {counts['unknown']:,} with unknown digits, "
        f"{counts['duplicate']:,} duplicate.",
        err=True,
    )
    if counts["damaged"]:
        sys.exit(SOME_INPUT_DAMAGED)


def _in_list(source: Source, counts: Counter[str]) -> Iterator[tuple[str, str]]:
    for number, line in enumerate(_lines(source), 1):
        if line.strip():
            counts["numbers"] += 1
            yield f"line {number}", line.strip()


def _in_export(source: Source, library: Library, counts: Counter[str]) -> Iterator[tuple[str, str]]:
    from cc_marc.marc.record import Damaged
    from cc_marc.pipeline import recognise

    for position, item in enumerate(source.records(), 1):
        if isinstance(item, Damaged):
            counts["damaged"] += 1
            click.echo(printable(f"{source.name}, record {position}: {item.reason}"), err=True)
        elif (known := recognise(library, item)).existing:
            counts["numbers"] += 1
            record_id = f" ({known.book.record_id})" if known.book.record_id else ""
            yield f"record {position}{record_id}", str(known.existing[0])
