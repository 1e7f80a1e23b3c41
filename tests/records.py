"""Test records written as lines such as `245 10 $aHamlet`. Built with pymarc, which shares no code with ours."""

import pymarc


def record(*lines, year=2001, language="eng", form=" ", life=" ", country="xx", leader="00000nam a2200000 a 4500"):
    made = pymarc.Record(leader=leader)
    if year is not None:
        fixed = f"200101s{year}    {country:<3}{' ' * 15}{form}{life}{language:<3} d"
        made.add_field(pymarc.Field("008", data=fixed))
    for line in lines:
        tag, rest = line[:3], line[4:]
        if tag < "010":
            made.add_ordered_field(pymarc.Field(tag, data=rest))
            continue
        head, *pieces = rest.split("$")
        subfields = [pymarc.Subfield(piece[0], piece[1:]) for piece in pieces]
        made.add_ordered_field(pymarc.Field(tag, pymarc.Indicators(*head.ljust(2)[:2]), subfields))
    return made


def book(ddc, title="A book", *lines, **options):
    return record(*([f"082 04 $a{ddc}"] if ddc else []), f"245 10 $a{title}", *lines, **options)


def iso(*fields, leader=b"nam  22"):
    """A record from (tag, bytes) pairs, for encodings and faults that pymarc will not write."""
    directory = body = b""
    for tag, data in fields:
        directory += b"%s%04d%05d" % (tag.encode(), len(data) + 1, len(body))
        body += data + b"\x1e"
    base = 25 + len(directory)
    return b"%05d%s%05d a 4500" % (base + len(body) + 1, leader, base) + directory + b"\x1e" + body + b"\x1d"
