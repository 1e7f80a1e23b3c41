"""ISO 2709, read by its terminators so that one wrong length costs no other record."""

import re
from collections.abc import Iterator
from typing import IO

from cc_marc.errors import RecordError
from cc_marc.marc.encoding import detect
from cc_marc.marc.record import LEADER_LENGTH, Damaged, Field, Record

_END_OF_RECORD, _END_OF_FIELD = b"\x1d", b"\x1e"
_MAX_RECORD, _MAX_FIELD = 99_999, 9_999
# Beyond this a stretch without a terminator is set aside in pieces, to bound memory.
_MAX_UNTERMINATED = 16 * 2**20
_FILLER = b"\r\n\t \x00\x1a"
_BYTE_ORDER_MARK = b"\xef\xbb\xbf"
_ENTRY = re.compile(rb"([ -~]{3})([0-9]{4})([0-9]{5})")
# A leader is followed by directory entries, then a field terminator.
_RECORD_START = re.compile(rb"[0-9]{5}[^\x1d-\x1f]{19}(?:[ -~]{3}[0-9]{9})+\x1e")


def looks_like(start: bytes) -> bool:
    return bool(_RECORD_START.search(start))


def read(stream: IO[bytes]) -> Iterator[Record | Damaged]:
    pending = b""
    while block := stream.read(2**18):
        *complete, pending = (pending + block).split(_END_OF_RECORD)
        for chunk in complete:
            if chunk.strip(_FILLER):
                yield from _records(chunk + _END_OF_RECORD)
        if len(pending) > _MAX_UNTERMINATED:
            yield Damaged(pending, "no record terminator in 16 MB")
            pending = b""
    if pending.strip(_FILLER):
        yield from _records(pending)


def _records(chunk: bytes) -> Iterator[Record | Damaged]:
    """Usually one record. A record that has lost its terminator shares the chunk with the next."""
    chunk = chunk.removeprefix(_BYTE_ORDER_MARK).lstrip(_FILLER)
    try:
        yield _parse(chunk)
        return
    except RecordError:
        pass
    starts = [0]
    for match in _RECORD_START.finditer(chunk, 1):
        # The pattern can also match from inside a directory; the base address confirms a true leader.
        start = next((at for at in range(match.start(), match.end()) if _is_leader(chunk, at, match.end())), 0)
        if start:
            starts.append(start)
    for start, end in zip(starts, [*starts[1:], len(chunk)], strict=True):
        try:
            yield _parse(chunk[start:end])
        except RecordError as error:
            yield Damaged(chunk[start:end], str(error))


def _is_leader(chunk: bytes, at: int, base: int) -> bool:
    return chunk[at + 10 : at + 17] == b"22%05d" % (base - at) and chunk[at : at + 5].isdigit()


def _parse(data: bytes) -> Record:
    base = data.find(_END_OF_FIELD, LEADER_LENGTH) + 1
    entries = _ENTRY.findall(data, LEADER_LENGTH, base)
    if not entries or len(entries) * 12 != base - 1 - LEADER_LENGTH:
        raise RecordError("the leader or directory is unreadable")
    *pieces, tail = data[base:].split(_END_OF_FIELD)
    if len(pieces) != len(entries) or tail.rstrip(_FILLER) not in (_END_OF_RECORD, b""):
        raise RecordError(
            f"the directory lists {len(entries)} fields, but the record holds {len(pieces)} complete ones"
        )
    by_offset, offset = {}, 0
    for piece in pieces:
        by_offset[offset, len(piece) + 1] = piece
        offset += len(piece) + 1
    listed = [by_offset.pop((int(start), int(length)), None) for _, length, start in entries]
    sound = not by_offset
    if not sound:
        # Lengths counted in characters, or overflowed: the terminators still part the fields, if these are in order.
        starts = [start for _, _, start in entries]
        if len(data) <= _MAX_RECORD and starts != sorted(starts):
            raise RecordError("the directory does not match the fields")
        listed = [*pieces]
    leader = data[:LEADER_LENGTH]
    fields = tuple(Field(entry[0].decode(), piece or b"") for entry, piece in zip(entries, listed, strict=True))
    sound = sound and tail == _END_OF_RECORD and (leader[:5], leader[12:17]) == (b"%05d" % len(data), b"%05d" % base)
    return Record(leader, fields, detect(leader, data[base:]), data, sound)


def serialise(record: Record) -> bytes:
    """Raises `RecordError` where the format cannot hold the record."""
    if record.sound:
        return record.source
    directory, offset = [], 0
    for tag, data in record.fields:
        if len(data) >= _MAX_FIELD:
            raise RecordError(f"field {tag} is too long for ISO 2709 ({len(data):,} bytes); write .xml instead")
        directory.append(b"%s%04d%05d" % (tag.encode(), len(data) + 1, offset))
        offset += len(data) + 1
    base = LEADER_LENGTH + 12 * len(directory) + 1
    length = base + offset + 1
    if length > _MAX_RECORD:
        raise RecordError(f"the record is too long for ISO 2709 ({length:,} bytes); write .xml instead")
    leader = b"%05d%s%05d%s" % (length, record.leader[5:12], base, record.leader[17:])
    body = _END_OF_FIELD.join([b"".join(directory), *(data for _, data in record.fields), _END_OF_RECORD])
    return leader + body
