"""The character encoding of a record: UTF-8 or MARC-8, judged by its bytes because leaders lie."""

import re
import unicodedata
from functools import cache

from cc_marc.errors import RecordError

UTF8, MARC8 = "UTF-8", "MARC-8"
_ASCII, _ANSEL, _CJK = b"BE1"
# The escapes of MARC-8: a short form, or a designation as G0 or G1.
_ESCAPE = re.compile(rb"\x1b(?:(?P<short>[gbps])|(?:(?P<g1>\$?[)-])|\$?[(,]|\$)!?(?P<set>[0-9A-Z]))")


def detect(leader: bytes, content: bytes) -> str:
    labelled = UTF8 if leader[9:10] == b"a" else MARC8
    if content.isascii():
        return labelled
    try:
        content.decode()
    except UnicodeDecodeError:
        return labelled
    # Text in another encoding is almost never valid UTF-8 by chance.
    return UTF8


def decode(data: bytes, encoding: str) -> str:
    """Raises `RecordError` rather than guess at a character."""
    if encoding == UTF8 or (data.isascii() and b"\x1b" not in data):
        try:
            return data.decode()
        except UnicodeDecodeError as error:
            raise RecordError(f"byte {data[error.start]:#x} is not UTF-8, though the leader says so") from None
    return _decode_marc8(data)


def decode_leniently(data: bytes, encoding: str) -> str:
    """For reading a record's sense, never for writing it."""
    try:
        return decode(data, encoding)
    except RecordError:
        return data.decode("cp1252", "replace")


def encode(text: str, encoding: str) -> bytes:
    """The text of our own fields, whose only character beyond ASCII is Δ."""
    if encoding == UTF8:
        return text.encode()
    return b"\x1b(SE\x1b(B".join(piece.encode("ascii") for piece in text.split("Δ"))


@cache
def _character_sets() -> dict[int, dict[int, tuple[int, int]]]:
    """pymarc's tables, keyed without the high bit so that any set can serve as G0 or G1."""
    from pymarc.marc8_mapping import CODESETS

    return {name: {code & 0x7F7F7F: entry for code, entry in table.items()} for name, table in CODESETS.items()}


def _decode_marc8(data: bytes) -> str:
    # pymarc's own decoder drops or blanks what it cannot read, and says so only on stderr.
    sets, working = _character_sets(), [_ASCII, _ANSEL]
    text: list[str] = []
    marks: list[str] = []
    position = 0
    while position < len(data):
        byte = data[position]
        if escape := _ESCAPE.match(data, position):
            name = (escape["short"] or escape["set"])[0]
            working[bool(escape["g1"])] = _ASCII if name == ord("s") else name
            position = escape.end()
            continue
        if byte == 0x1F:
            # A subfield code is ASCII whatever set is in force.
            width, (code, combining) = 2, (byte, 0)
        else:
            name = working[byte > 0x7F]
            width = 3 if name == _CJK and byte > 0x20 else 1
            key = int.from_bytes(data[position : position + width]) & 0x7F7F7F
            entry = (byte, 0) if byte <= 0x20 else sets.get(name, {}).get(key)
            if entry is None or byte == 0x1B:
                raise RecordError(f"byte {byte:#x} is neither MARC-8 nor UTF-8")
            code, combining = entry
        if marks and not combining and code != 0x20 and code < 0x30:
            raise RecordError("an accent has no letter, so this is neither MARC-8 nor UTF-8")
        if combining:
            marks.append(chr(code))
        elif byte == 0x1F:
            text.append(data[position : position + width].decode("latin-1"))
        else:
            # MARC-8 puts an accent before its letter, Unicode after.
            text += [chr(code), *marks]
            marks = []
        position += width
    return unicodedata.normalize("NFC", "".join(text + marks))


class CodePageWatch:
    """Tells a file in Latin-1 or the like from one in MARC-8.

    One record cannot: é before r is also a well-formed ř. But in such a file many records are not well-formed.
    """

    def __init__(self) -> None:
        self._accented = self._faulty = 0

    def see(self, content: bytes, encoding: str) -> None:
        if encoding == MARC8 and not content.isascii():
            self._accented += 1
            try:
                _decode_marc8(content)
            except RecordError:
                self._faulty += 1

    def suspects_code_page(self) -> bool:
        return self._faulty > 1 and self._faulty * 10 > self._accented
