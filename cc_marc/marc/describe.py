"""From a MARC 21 record to its `Description`. Only the fields that are needed are decoded."""

import re
from collections import defaultdict

from cc_marc.marc import dates
from cc_marc.marc.classification import PROCESS
from cc_marc.marc.description import (
    Description,
    Heading,
    HeadingKind,
    Life,
    LiteraryForm,
    Person,
    Shelfmark,
    SubdivisionKind,
)
from cc_marc.marc.record import Field, Record, Subfields

_HEADINGS: dict[str, HeadingKind] = {
    "600": "person",
    "610": "body",
    "611": "body",
    "630": "title",
    "648": "period",
    "650": "topic",
    "651": "place",
    "655": "genre",
}
_SUBDIVISIONS: dict[str, SubdivisionKind] = {"x": "topic", "y": "period", "z": "place", "v": "form"}
# 008/33
_FORMS: dict[str, LiteraryForm] = {
    "1": "fiction",
    "f": "fiction",
    "j": "fiction",
    "d": "drama",
    "p": "poetry",
    "e": "essays",
    "i": "letters",
    "s": "speeches",
}
# 008/34
_LIVES: dict[str, Life] = {"a": "autobiography", "b": "individual", "c": "collective", "d": "incidental"}
_NOT_AN_AUTHOR = re.compile(r"(?i)(joint )?(ed(s?\b|t\b|it)|éd|com(p?\b|pil)|tr(l?\b|ans|ad))")
# Where libraries keep class numbers: the subfields of number, item part and scheme.
_SHELFMARKS = {
    "084": ("a", "b", "2"),
    **dict.fromkeys(("050", "080", "082", "090", "092"), ("a", "b", "")),
    "852": ("hj", "i", "2"),
    "942": ("h", "i", "2"),
    "952": ("o", "", "2"),
}
# Leader/06 of authority, classification, community and holdings records.
_NOT_BIBLIOGRAPHIC = b"zwquvxy"
_INITIAL = re.compile(r"\b[A-Z]\.$")
_NO_LANGUAGE = frozenset({"und", "mul", "zxx", "xxx"})


class _Fields:
    def __init__(self, record: Record) -> None:
        self.record = record
        self.by_tag: dict[str, list[Field]] = defaultdict(list)
        for field in record.fields:
            self.by_tag[field.tag].append(field)

    def each(self, *tags: str) -> list[Subfields]:
        return [self.record.subfields(field) for tag in tags for field in self.by_tag.get(tag, ())]

    def first(self, *tags: str) -> Subfields:
        return next(iter(self.each(*tags)), [])

    def values(self, tag: str, code: str) -> list[str]:
        return [text for subfields in self.each(tag) for found, text in subfields if found == code and text]


def describe(record: Record) -> Description:
    fields = _Fields(record)
    record_id, title = record.control("001").strip(), fields.first("245")
    if record.leader[6] in _NOT_BIBLIOGRAPHIC:
        return Description(record_id, passed_over="not a bibliographic record")
    if not title and "200" in fields.by_tag:
        return Description(record_id, passed_over="a UNIMARC record; only MARC 21 is classified")
    fixed, name, uniform = record.control("008"), fields.first("100"), fields.first("240", "130", "243")
    # 008/33-34 mean other things in records that are not of books.
    is_book = record.leader[6] in b"at " and record.leader[7] not in b"bis"
    imprint = _imprint_date(fields)
    year = dates.publication_year(fixed, imprint)
    person, (languages, original) = _get(name, "ab", every=True), _languages(fields, fixed)
    translated_from = _translated_from(fields)
    return Description(
        record_id=record_id,
        system_id=_get(fields.first("999"), "c"),
        isbn=re.sub("[^0-9Xx]", "", _get(fields.first("020"), "a").partition(" ")[0]),
        publication=f"{_get(fields.first('260', '264'), 'b')} {_get(fields.first('300'), 'a')}",
        serial=record.leader[7] in b"s",
        title=_get(title, "a"),
        subtitle=_get(title, "b"),
        part_numbers=tuple(_trim(text) for code, text in title if code == "n"),
        part_name=_get(title, "p", every=True),
        work_titles=tuple(filter(None, (_get(uniform, "anp", every=True), *translated_from))),
        edition=_get(fields.first("250"), "a"),
        author=Person(person, _get(name, "d")) if person and _is_author(name) else None,
        main_entry=person or _get(fields.first("110", "111"), "a"),
        languages=languages,
        original_language=original,
        translation=bool(translated_from or _get(uniform, "l") or _is_translation(fields, title)),
        year=year,
        probable_year=None if year else dates.probable_year(fixed, imprint, record.control("005")),
        country=fixed[15:18].strip(),
        dewey=_dewey(fields),
        shelfmarks=_shelfmarks(fields),
        headings=tuple(_heading(record, field) for field in record.fields if field.tag in _HEADINGS),
        area_codes=tuple(code.strip("-. ").lower() for code in fields.values("043", "a")),
        period_end=dates.period_end(fields.first("045")),
        literary_form=_FORMS.get(fixed[33:34], "") if is_book else "",
        life=_LIVES.get(fixed[34:35], "") if is_book else "",
    )


def _trim(text: str) -> str:
    """Without the punctuation that leads to the next subfield. An initial keeps its full stop."""
    text = text.rstrip(" /:;,=")
    return text if _INITIAL.search(text) else text.rstrip(" /:;,=.")


def _get(subfields: Subfields, codes: str, every: bool = False) -> str:
    found = [_trim(text) for code, text in subfields if code and code in codes]
    return " ".join(found if every else found[:1])


def _is_author(name: Subfields) -> bool:
    roles = [text for code, text in name if code in ("e", "4")]
    return not roles or not all(_NOT_AN_AUTHOR.match(role) for role in roles)


def _languages(fields: _Fields, fixed: str) -> tuple[tuple[str, ...], str]:
    """The languages of the text, and that of the original."""
    languages, originals = _codes([fixed[35:38], *fields.values("041", "a")]), _codes(fields.values("041", "h"))
    if not originals and len(languages) > 1 and _coded_as_translation(fields):
        # Before $h existed, the original's code followed the translation's.
        return languages[:1], languages[-1]
    return languages, originals[-1] if originals else ""


def _coded_as_translation(fields: _Fields) -> bool:
    return any(field.data[:1] == b"1" for field in fields.by_tag.get("041", ()))


def _imprint_date(fields: _Fields) -> str:
    # In 264, second indicator 1 is publication; a copyright date serves only if there is none.
    ordered = sorted(fields.by_tag.get("264", ()), key=lambda field: field.data[1:2] != b"1")
    statements = fields.each("260") + [fields.record.subfields(field) for field in ordered]
    dated = next(
        (text for subfields in statements for code, text in subfields if code == "c" and re.search("[0-9]", text)), ""
    )
    # Some systems leave the year among the place and publisher.
    return dated or " ".join(text for subfields in statements for code, text in subfields if code in ("a", "b"))


def _codes(values: list[str]) -> tuple[str, ...]:
    """Language codes, which older records run together: `engfre`."""
    codes = (code for value in values for code in re.findall("[a-z]{3}", value.lower()))
    return tuple(code for code in dict.fromkeys(codes) if code not in _NO_LANGUAGE)


def _translated_from(fields: _Fields) -> list[str]:
    notes = (field for field in fields.by_tag.get("500", ()) if b"ranslation of" in field.data)
    found = (re.match(r"Translation of\s*:\s*(.+)", _get(fields.record.subfields(note), "a")) for note in notes)
    titles = {_trim(title) for title in (*fields.values("765", "t"), *(match[1] for match in found if match))}
    # Several originals are several works, not names of one.
    return list(titles) if len(titles) == 1 else []


def _is_translation(fields: _Fields, title: Subfields) -> bool:
    said = " ".join([*(text for _, text in title), *fields.values("650", "v")])
    return _coded_as_translation(fields) or bool(re.search(r"(?i)\btranslat(ed|ions?)\b|\btr\.", said))


def _dewey(fields: _Fields) -> tuple[str, ...]:
    local = [
        _get(subfields, codes)
        for tag, codes in (("942", "h"), ("952", "o"))
        for subfields in fields.each(tag)
        if _get(subfields, "2") == "ddc"
    ]
    return tuple(filter(None, (*fields.values("082", "a"), *fields.values("092", "a"), *local)))


def _shelfmarks(fields: _Fields) -> tuple[Shelfmark, ...]:
    our_links = {_get(subfields, "8") for subfields in fields.each("883") if _get(subfields, "a") == PROCESS}
    found = []
    for tag, (number, item, scheme) in _SHELFMARKS.items():
        for field in fields.by_tag.get(tag, ()):
            subfields = fields.record.subfields(field)
            # In 852, first indicator 8 says what $2 z does: some other scheme.
            source = _get(subfields, scheme) or ("z" if (tag, field.data[:1]) == ("852", b"8") else "")
            ours = tag == "084" and _get(subfields, "8") in our_links - {""}
            if text := next((text for code, text in subfields if code and code in number), ""):
                found.append(Shelfmark(tag, text, _get(subfields, item), source, ours))
    return tuple(dict.fromkeys(found))


def _heading(record: Record, field: Field) -> Heading:
    kind, subfields = _HEADINGS[field.tag], record.subfields(field)
    subdivisions = tuple((_SUBDIVISIONS[code], _trim(text)) for code, text in subfields if code in _SUBDIVISIONS)
    if kind != "person":
        return Heading(kind, _get(subfields, "a"), subdivisions)
    # First indicator 3 is a family, which has no year of birth.
    name = _get(subfields, "ab", every=True)
    if field.data[:1] == b"3":
        return Heading("body", name, subdivisions)
    return Heading(kind, name, subdivisions, _get(subfields, "d"), _get(subfields, "c"), _get(subfields, "t"))
