import random
import re
from string import ascii_lowercase

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cc_marc import Settings, sort_key
from cc_marc.notation.book_number import BookNumber, YearTable
from cc_marc.notation.call_number import CallNumber, parse_call_number

RULE_024 = ascii_lowercase + "0:-123456789ABCDEFGHIJKLMΔNOPQRSTUVWXYZ"


def compare(first, second):
    return (first > second) - (first < second)


def compare_classes(first, second):
    """The rules read literally, with nothing shared with the key."""
    if first[0] == second[0] == "O" and (":" in first) != (":" in second):
        return 1 if ":" in first else -1  # 72b
    for one, other in zip(first, second, strict=False):
        if one != other:
            return compare(RULE_024.index(one), RULE_024.index(other))
    if len(first) > len(second):
        return -1 if first[len(second)] in ascii_lowercase else 1  # 0241
    return -compare_classes(second, first) if len(second) > len(first) else 0


def compare_call_numbers(first, second):
    def parts(book):
        if book is None:
            return ()
        integers = (-1 if n is None else n for n in (book.accession, book.volume, book.supplement))
        return (book.language, len(book.date), book.date, *integers)

    return compare_classes(first.class_number, second.class_number) or compare(
        parts(first.book_number), parts(second.book_number)
    )


# Few symbols, so that numbers often share a start.
pieces = st.sampled_from(["a", "v", "z", "0", ":", "-1", "1", "2", "9", "A", "M", "Δ", "N", "Z"])
classes = st.builds(lambda main, rest: main + "".join(rest), st.sampled_from("1BMΔNO"), st.lists(pieces, max_size=5))
classes = classes.filter(lambda number: ":-" not in number)
integers = st.none() | st.integers(1, 12) | st.integers(1, 10**8)
dates = st.sampled_from(["A", "B0", "G7", "G9", "Z9", "AA0", "AB3"])
books = st.builds(BookNumber, dates, st.sampled_from(["", "1", "15", "152", "31"]), integers, integers, integers)
call_numbers = st.builds(CallNumber, classes | st.just("B"), st.none() | books)


@given(call_numbers)
def test_printing_and_parsing_round_trip(number):
    assert parse_call_number(str(number), YearTable()) == number


@given(st.lists(call_numbers, min_size=2, max_size=12))
def test_key_order_equals_the_rules(numbers):
    for first in numbers:
        for second in numbers:
            assert compare(sort_key(str(first)), sort_key(str(second))) == compare_call_numbers(first, second)


@given(st.text(st.characters(), max_size=400) | st.text(RULE_024 + " .", max_size=400))
def test_any_string_has_a_key_of_letters(text):
    assert re.fullmatch("[A-Z]{3,255}", sort_key(text))


def test_madras_shelf_comes_back_in_printed_order(madras_numbers):
    shuffled = random.Random(1).sample(madras_numbers, len(madras_numbers))
    assert len(shuffled) == 1573
    assert sorted(shuffled, key=sort_key) == madras_numbers
    assert max(len(sort_key(number)) for number in madras_numbers) <= 63


@pytest.mark.parametrize(
    "shelf",
    [
        "B63va|B63v|B63|B630C|B63:2|B63-2|B631",
        "9|A|M|MZ|Δ|N|Z|ZZ G7|025.4|not a number",
        "Ok|O|O1|O29xL67|O3|O:vL9|O:|O:1|O1:1|O122:3",
        "L:2|L:4|L:4:6|L2|L2:42|L2:42:6|L2:421|L24",
        "D::11|D:1|D646|D646:::81|D646:C47",
        "X|X A|X A9|X A10|X G7|X G7-1|X G7-10|X G7.2|X G7.2-1|X G7.10|X G71|X G79|X G711|X G8|X 15A|X 152A|X RAN|X0B",
    ],
)
def test_orders(shelf):
    numbers = shelf.split("|")
    keys = list(map(sort_key, numbers))
    assert keys == sorted(set(keys))


def test_the_year_table_decides_how_accession_parts_are_read():
    numbers = ["B N71", "B N711", "B N79"]
    assert sorted(numbers, key=sort_key) == ["B N71", "B N79", "B N711"]
    assert sorted(numbers, key=lambda n: sort_key(n, settings=Settings(year_table="time-schedule"))) == numbers


@pytest.mark.parametrize(
    ("number", "key"),
    [("O:2J64:9 G52", "CCOPZDGOJKIDNBBGFBC"), ("Δ3xD50 152G7.1-2", "CCONHAXODJCBFJGBGHABBBC"), ("?", "CCZDP")],
)
def test_keys_are_frozen_because_libraries_store_them(number, key):
    assert sort_key(number) == key
