"""MARCXML, with any namespace or none, read one record at a time."""

import codecs
import re
from collections.abc import Iterator
from typing import IO
from xml.sax.saxutils import escape, quoteattr

from lxml import etree

from cc_marc.errors import FileError, RecordError
from cc_marc.marc.encoding import UTF8, decode
from cc_marc.marc.record import DELIMITER, LEADER_LENGTH, Damaged, Field, Record

HEADER = b'<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="http://www.loc.gov/MARC21/slim">\n'
FOOTER = b"</collection>\n"
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1e\ufffe\uffff]")
_START = re.compile(rb"(\xef\xbb\xbf)?\s*<|\xff\xfe(\s\x00)*<|\xfe\xff(\x00\s)*\x00<")
_MARC_ELEMENTS = ("{*}leader", "{*}controlfield", "{*}datafield")


def looks_like(start: bytes) -> bool:
    return bool(_START.match(start))


def read(stream: IO[bytes]) -> Iterator[Record | Damaged]:
    """Raises `FileError` if the XML is not well formed: what follows the fault cannot be trusted."""
    # XML allows nothing before its declaration, but exports do put blank lines there.
    start = stream.read(4096)
    stream.seek(start.index(b"<") if start.removeprefix(codecs.BOM_UTF8).lstrip().startswith(b"<") else 0)
    parser = etree.iterparse(
        stream,
        tag="{*}record",
        resolve_entities=False,
        no_network=True,
        remove_comments=True,
        remove_pis=True,
    )
    count = 0
    try:
        for _, element in parser:
            if _is_marc(element):
                count += 1
                try:
                    yield _parse(element)
                except RecordError as error:
                    yield Damaged(_source(element), str(error))
            element.clear()
            while element.getprevious() is not None and element.getparent() is not None:
                del element.getparent()[0]
    except etree.XMLSyntaxError as error:
        raise FileError(f"the XML is not well formed: {error.msg}") from None
    if not count and etree.QName(parser.root).localname != "collection":
        raise FileError("this XML holds no MARC records")


def _is_marc(record: etree._Element) -> bool:
    """OAI-PMH and SRU wrap each MARC record in a `record` of their own."""
    parent = record.getparent()
    in_collection = parent is not None and _name(parent) == "collection"
    return in_collection or next(record.iterchildren(*_MARC_ELEMENTS), None) is not None


def _source(element: etree._Element) -> bytes:
    return etree.tostring(element, encoding="unicode", with_tail=False).encode() + b"\n"


def _parse(element: etree._Element) -> Record:
    leader, fields = "", []
    for child in element:
        name, tag = _name(child), child.get("tag", "")
        if name == "leader":
            leader = _text(child)
        elif name not in ("controlfield", "datafield") or not re.fullmatch("[ -~]{3}", tag):
            raise RecordError(f"<{name} tag={tag!r}> is not a MARC field")
        elif name == "controlfield":
            fields.append(Field(tag, _text(child).encode()))
        else:
            fields.append(Field(tag, _data_field(child, tag).encode()))
    if not fields:
        raise RecordError("the record has no fields")
    code = leader.encode("ascii", "replace").ljust(LEADER_LENGTH)[:LEADER_LENGTH]
    return Record(_unicode_leader(code), tuple(fields), UTF8)


def _data_field(element: etree._Element, tag: str) -> str:
    pieces = [(element.get("ind1") or " ") + (element.get("ind2") or " ")]
    if len(pieces[0]) != 2 or (element.text or "").strip():
        raise RecordError(f"field {tag} has faulty indicators, or text outside a subfield")
    for subfield in element:
        code, text = subfield.get("code", ""), _text(subfield)
        if _name(subfield) != "subfield" or (len(code) != 1 and code + text) or (subfield.tail or "").strip():
            raise RecordError(f"field {tag} has a subfield without a one-character code")
        pieces.append(code + text)
    return DELIMITER.join(pieces)


def _name(element: etree._Element) -> str:
    if not isinstance(element.tag, str):
        raise RecordError("the record uses an XML entity; these are not resolved")
    return element.tag.rpartition("}")[2]


def _text(element: etree._Element) -> str:
    if len(element):
        raise RecordError(f"<{_name(element[0])}> stands where only text may")
    return element.text or ""


def _unicode_leader(leader: bytes) -> bytes:
    """XML is Unicode whatever the leader said, and its fields have the standard shape."""
    return leader[:9] + b"a22" + leader[12:20] + b"4500"


def has_control_characters(record: Record) -> bool:
    """XML cannot hold them, so `serialise` writes U+FFFD in their place."""
    return any(_NOT_XML.search(record.text(field)) for field in record.fields)


def serialise(record: Record) -> bytes:
    leader = re.sub(rb"[^ -~]", b" ", _unicode_leader(record.leader)).decode()
    lines = [f"<record>\n  <leader>{escape(leader)}</leader>"]
    for tag, data in record.fields:
        try:
            text = _NOT_XML.sub("\ufffd", decode(data, record.encoding))
        except RecordError as error:
            raise RecordError(f"field {tag} cannot be turned into XML: {error}; write .mrc instead") from None
        head, *subfields = text.split(DELIMITER)
        if not subfields and (tag < "010" or len(head) > 2):
            lines.append(f"  <controlfield tag={quoteattr(tag)}>{_escape(head)}</controlfield>")
            continue
        if head[2:].strip():
            raise RecordError(f"field {tag} has text outside a subfield, which XML cannot hold; write .mrc instead")
        first, second = head[:1] or " ", head[1:2] or " "
        lines.append(f"  <datafield tag={quoteattr(tag)} ind1={quoteattr(first)} ind2={quoteattr(second)}>")
        lines += [f"    <subfield code={quoteattr(s[:1])}>{_escape(s[1:])}</subfield>" for s in subfields]
        lines.append("  </datafield>")
    return "\n".join([*lines, "</record>\n"]).encode()


def _escape(text: str) -> str:
    # A parser would turn a bare carriage return into a line feed.
    return escape(text, {"\r": "&#13;"})
