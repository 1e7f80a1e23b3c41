"""The file formats, and opening an export whose format is told by its content."""

import gzip
import shutil
import sys
import tempfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO, cast

from cc_marc.errors import FileError
from cc_marc.marc import iso2709, marcxml
from cc_marc.marc.record import Damaged, Record

STANDARD_STREAM = "-"
_SNIFF = 2**18


@dataclass(frozen=True, slots=True)
class Format:
    suffix: str
    looks_like: Callable[[bytes], bool]
    read: Callable[[IO[bytes]], Iterator[Record | Damaged]]
    serialise: Callable[[Record], bytes]
    header: bytes = b""
    footer: bytes = b""


ISO2709 = Format(".mrc", iso2709.looks_like, iso2709.read, iso2709.serialise)
MARCXML = Format(".xml", marcxml.looks_like, marcxml.read, marcxml.serialise, marcxml.HEADER, marcxml.FOOTER)
_BY_SUFFIX = {".mrc": ISO2709, ".marc": ISO2709, ".iso": ISO2709, ".xml": MARCXML, ".marcxml": MARCXML}


def format_for(name: str) -> Format | None:
    return _BY_SUFFIX.get(Path(name).suffix.lower())


class Source:
    """A file, perhaps gzipped, that can be read more than once. `format` is None if it is not MARC."""

    def __init__(self, name: str, stream: IO[bytes]) -> None:
        self.name = name
        gzipped = stream.read(2) == b"\x1f\x8b"
        stream.seek(0)
        self._stream = cast(IO[bytes], gzip.GzipFile(fileobj=stream)) if gzipped else stream
        with self._reading():
            start = self._stream.read(_SNIFF)
        self.format = next((known for known in (MARCXML, ISO2709) if known.looks_like(start)), None)
        self._empty = not start.strip()

    def marc_format(self) -> Format:
        if not self.format:
            cause = "the file is empty" if self._empty else "this is neither ISO 2709 (.mrc) nor MARCXML"
            raise FileError(f"{self.name}: {cause}")
        return self.format

    def records(self) -> Iterator[Record | Damaged]:
        read = self.marc_format().read
        with self._reading():
            yield from read(self._stream)

    def content(self) -> bytes:
        with self._reading():
            return self._stream.read()

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            self._stream.seek(0)
            yield
        except (FileError, OSError, EOFError, zlib.error) as error:
            raise FileError(f"{self.name}: {error}") from None


@contextmanager
def open_source(name: str) -> Iterator[Source]:
    label = "standard input" if name == STANDARD_STREAM else name
    with ExitStack() as stack:
        try:
            piped = name == STANDARD_STREAM
            stream: IO[bytes] = sys.stdin.buffer if piped else stack.enter_context(Path(name).open("rb"))
            if piped or not stream.seekable():
                spool = stack.enter_context(tempfile.TemporaryFile())
                shutil.copyfileobj(stream, spool)
                spool.seek(0)
                stream = spool
        except OSError as error:
            raise FileError(f"{label}: {error.strerror}") from None
        yield Source(label, stream)
