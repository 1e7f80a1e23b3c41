"""Comparing words, and reading text files as people save them."""

import codecs
import re
import unicodedata
from functools import lru_cache

from cc_marc.errors import FileError

_PLAIN = str.maketrans(
    {"æ": "ae", "œ": "oe", "ø": "o", "ł": "l", "đ": "d", "ı": "i", "&": " and "}
    | dict.fromkeys("'’‘`ʻʼʹʺʾʿ", "")
    # Invisible marks of direction and joining.
    | dict.fromkeys(map(chr, [0xAD, *range(0x200B, 0x2010), *range(0x202A, 0x202F), 0xFEFF]), "")
    # Only Latin accents: the vowel signs of Indic scripts tell words apart.
    | dict.fromkeys(map(chr, [*range(0x300, 0x370), *range(0xFE20, 0xFE30)]), "")
)
_ASCII_GAPS = re.compile(r"[^a-z0-9]+")
_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


@lru_cache(maxsize=20_000)
def fold(text: str) -> str:
    """Lower-case words without accents or punctuation, parted by single spaces."""
    text = unicodedata.normalize("NFKD", text).casefold().translate(_PLAIN)
    if text.isascii():
        return _ASCII_GAPS.sub(" ", text).strip()
    return " ".join("".join(c if unicodedata.category(c)[0] in "LMN" else " " for c in text).split())


def decode_text(data: bytes, name: str) -> str:
    """UTF-8, or UTF-16 with its byte-order mark. A code page cannot be told, so it is refused."""
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), "utf-8")
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise FileError(f"{name}, line {line}: this is not UTF-8 text. Save the file as UTF-8.") from None
    if "\0" in text:
        raise FileError(f"{name}: this is not UTF-8 text. Save the file as UTF-8.")
    return text


def split_lines(text: str) -> list[str]:
    """Unlike `str.splitlines`, breaks only where an editor would."""
    return re.split(r"\r\n|\r|\n", text)
