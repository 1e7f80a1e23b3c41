"""Reading the tab-separated tables under schedules/ and mappings/."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from cc_marc.errors import TableError
from cc_marc.text import decode_text, split_lines


def shipped(folder: str) -> Path:
    """A folder of tables: inside the package when installed, beside it in a checkout."""
    package = Path(__file__).parent
    installed = package / "data" / folder
    return installed if installed.is_dir() else package.parent / folder


def read_text(path: Path) -> str:
    try:
        return decode_text(path.read_bytes(), str(path))
    except OSError as error:
        raise TableError(f"{path}: {error.strerror}") from None


def read_table(path: Path, columns: Sequence[str]) -> Iterator[tuple[str, list[str]]]:
    """Each row as (file and line, cells), with one cell for each of `columns`."""
    header_seen = False
    for number, line in enumerate(split_lines(read_text(path)), 1):
        if not line.strip() or line.startswith("#"):
            continue
        where = f"{path}, line {number}"
        cells = [cell.strip() for cell in line.rstrip().split("\t")]
        if not header_seen:
            if cells != list(columns):
                raise TableError(f"{where}: the header must be {', '.join(columns)}, parted by tabs")
            header_seen = True
        elif len(cells) > len(columns):
            raise TableError(f"{where}: {len(cells)} cells, but the table has {len(columns)} columns")
        else:
            yield where, cells + [""] * (len(columns) - len(cells))


def split_cell(cell: str) -> tuple[str, ...]:
    return tuple(item.strip() for item in cell.split(";") if item.strip()) if cell else ()
