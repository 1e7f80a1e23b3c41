"""Evidence from a Dewey number."""

import re
from collections.abc import Iterator
from functools import lru_cache

from cc_marc.analysis.evidence.clue import Clue
from cc_marc.analysis.facets import first_facet, joined, number_of
from cc_marc.analysis.mappings import Mappings
from cc_marc.analysis.tables.numbers import NumberRow, longest_match
from cc_marc.marc.description import Description
from cc_marc.scheme.subject import Bias, Common, Subject
from cc_marc.values import replace

# A further number is for a further subject, or another library's opinion.
_FURTHER = 0.3
# Local prefixes stand apart (`JNF 796`). One that touches the number may make it an LC or Colon number,
# so only the usual ones are allowed: juvenile, reference, and the national literatures (`NZ823`).
_PREFIX = r"(?:[A-Za-z]{1,4}[ .]+){0,2}(?:j|REF|Ref|(?:NZ|A|C)(?=8[12]))?"
_NUMBER = re.compile(_PREFIX + r"[\[(]?([0-9]{3})(?:\.([0-9]*))?(?![0-9:,;]|\.[0-9])(.*)")
_PRIME_MARKS = str.maketrans("", "", "/'′")
_FICTION = re.compile(r"(?i)\[?(fic|e)\]?|fic\b.*")
_BIOGRAPHY = re.compile(r"(?i)\[?(b|92)\]?(\s.*)?")
# Table 3 to O.form: essays and humour are prose, and speeches and letters change places.
LITERARY_FORMS = {"1": "1", "2": "2", "3": "3", "4": "6", "5": "5", "6": "4", "7": "6"}


def read_dewey(book: Description, mappings: Mappings) -> Iterator[Clue]:
    """A number marked `s` is the series' and comes last."""
    found = (_NUMBER.fullmatch(text.translate(_PRIME_MARKS)) for text in book.dewey)
    numbers = sorted((match for match in found if match), key=lambda match: match[3].strip() == "s")
    life, seen = any(_BIOGRAPHY.fullmatch(text) for text in book.dewey), set[str]()
    for match in numbers:
        clue, mark = _read(match[1] + (match[2] or ""), mappings), match[3].strip()
        if not clue or clue.main_class in seen or (seen and mark == "s"):
            continue
        if mark == "s":
            clue = clue.doubting("the DDC number is that of the series").scaled(0.5)
        if life or mark == "B":
            clue = replace(clue, biography=True)
        yield clue.scaled(_FURTHER) if seen else clue
        seen.add(clue.main_class)
    if life and not seen:
        yield replace(Clue.of("DDC", 1, Subject("7"), "DDC marks it as a biography"), biography=True)
    elif not seen and any(_FICTION.fullmatch(text) for text in book.dewey):
        yield Clue.of("DDC", 1, Subject.of("O", form="3"), "DDC marks it as fiction")


@lru_cache(maxsize=20_000)
def _read(digits: str, mappings: Mappings) -> Clue | None:
    reason = f"DDC {digits[:3]}.{digits[3:]}".rstrip(".")
    found, doubt = longest_match(mappings.dewey, digits), ""
    if not found:
        found, doubt = longest_match(mappings.dewey, digits[:2] + "0"), f"DDC {digits[:3]} is not in use"
    if not found:
        return None
    key, row = found
    rest, subject = digits[len(key) :], mappings.subject(row.subject)
    clue = Clue.of("DDC", 1, subject, reason, row.doubtful, row.local).doubting(doubt)
    if row.rest == "subject" and rest and (key == "016" or rest[:2] != "00"):
        return _with_inner_subject(clue, rest, mappings)
    general = key.startswith(("80", "8800")) or (subject.basic == "P" and row.rest != "linguistics")
    clue = replace(clue, last_year=_period(digits, mappings), any_language=general and "49" not in key[:2])
    if subject.basic == "O":
        return _literature(replace(clue, other_language=key[0] == "8"), row, key, rest)
    if key.endswith("09") and subject.last_common() == "v":
        return _geographical(clue, "09" + rest, mappings)
    if row.rest == "linguistics":
        return _geographical(_linguistics(clue, rest, mappings), rest, mappings)
    if row.rest == "area":
        clue = _with_area(clue, row.area_prefix + rest, mappings)
        # After an area, a period's own digits can look like 09.
        return replace(clue, biography=bool(re.search("0924?$", rest)), form="k" * rest.endswith("003"))
    # The zero that ends 510 also starts its standard subdivisions.
    stem = key.rstrip("0")
    return _geographical(
        _standard_subdivision(clue, stem, digits[len(stem) :], mappings), digits[len(stem) :], mappings
    )


def _with_inner_subject(clue: Clue, digits: str, mappings: Mappings) -> Clue:
    """016 and 375 are followed by the number of the subject that is listed or taught."""
    inner = _read(digits.ljust(3, "0"), mappings)
    if not inner:
        return clue
    if clue.main_class == "1":
        candidate = replace(inner.candidate, reasons=(f"{clue.candidate.reasons[0]}: a bibliography",))
        return Clue("DDC", inner.weight, candidate, inner.main_class, inner.place).about(
            inner.subject.with_additions(Common("a"))
        )
    subject = clue.subject.with_facet("subject", first_facet(mappings.scheme, inner.subject))
    return clue.about(subject) if number_of(mappings.scheme, subject) else clue


def _period(digits: str, mappings: Mappings) -> int | None:
    key, year = longest_match(mappings.dewey_periods, digits) or ("", None)
    if isinstance(year, str):
        return _period(year + own[0], mappings) if (own := re.search("(?<!0)0[1-8].*", digits[len(key) :])) else None
    # An area of the ancient world with no period of its own spans too many centuries to date a book.
    return None if key.startswith("93") and len(key) == 3 else year


def _with_area(clue: Clue, notation: str, mappings: Mappings) -> Clue:
    place = longest_match(mappings.gazetteer.dewey_areas, notation)
    after = re.search("(?:^|09)(0[1-5].*)", notation)
    last_year = clue.last_year or (_period(f"-09{after[1]}", mappings) if after else None)
    return replace(clue, place=place[1] if place else None, last_year=last_year, ancient=notation[:1] == "3")


def _standard_subdivision(clue: Clue, stem: str, rest: str, mappings: Mappings) -> Clue:
    """Where one zero brings in a subject's own divisions, standard subdivisions have two."""
    digits = "0" + rest.lstrip("0")
    zeros = len(rest) - len(digits) + 1
    if (
        clue.main_class == "V"
        or not zeros
        or len(stem) + zeros < 3
        or stem + "0" * zeros in mappings.dewey_zeros
        or clue.subject.additions
    ):
        return clue
    if digits.startswith("024") and (readers := _read(digits[3:].ljust(3, "0"), mappings)) and digits[3:4] != "0":
        # Rule 68: the subject for those who work in another.
        biased = clue.subject.adding(Bias(Subject(readers.subject.basic)))
        return clue.about(biased) if digits[3:] and readers.main_class != clue.main_class else clue
    if (aspect := longest_match(mappings.aspects, digits)) and (
        both := joined(mappings.scheme, clue.subject, aspect[1])
    ):
        return clue.about(both)
    form = next(
        (
            form.common
            for form in mappings.forms
            if (digits.partition("09")[0] if zeros > 1 or len(stem) < 3 else digits) in form.ddc
        ),
        "",
    )
    return replace(clue, form=form)


def _geographical(clue: Clue, rest: str, mappings: Mappings) -> Clue:
    # The teaching of a subject takes its area after 0710.
    found = re.search("(?:0710|09)(.*)", rest)
    if not found:
        return clue
    after = found[1]
    if after.startswith("2"):
        return replace(clue, biography=True)
    # 09 alone, or with a period, is history; with an area it may be a description of today.
    return replace(_with_area(clue, after, mappings), historical=after[:1] in ("", "0", "3") or "09" in after)


def _literature(clue: Clue, row: NumberRow, key: str, rest: str) -> Clue:
    has_form = row.rest == "form" and rest[:1] in LITERARY_FORMS
    if has_form:
        clue = clue.about(clue.subject.with_facet("form", LITERARY_FORMS[rest[0]]))
    # Under 8, miscellany, 08 and 09 may be one author's prose or works in several forms.
    if (row.rest == "form" and rest.startswith("8")) or (row.rest == "period" and key[2:] == "8"):
        return clue
    after_form = rest[1:] if has_form else key[len(key.rstrip("0")) :] + rest
    if after_form == "003" and not clue.subject.additions:
        return clue.about(clue.subject.adding(Common("k")))
    kind = re.search("0([89])", after_form)
    # A zero after the form means several authors, except in Latin and Greek, whose periods start with one.
    several = after_form.startswith("0") and bool(clue.subject.facet("form")) and key[:2] not in ("87", "88")
    historical = bool(kind and kind[1] == "9")
    return replace(clue, collection=bool(kind or several) and not historical, historical=historical)


def _linguistics(clue: Clue, rest: str, mappings: Mappings) -> Clue:
    found = longest_match(mappings.dewey_linguistics, rest)
    if not found:
        return clue
    row, subject = found[1], clue.subject
    more = mappings.subject(row.subject.strip())
    facets = tuple((dict(subject.facets) | dict(more.facets)).items())
    clue = clue.about(Subject(subject.basic, facets, more.additions))
    return clue.doubting("the branch of linguistics is unsure" if row.doubtful else "")
