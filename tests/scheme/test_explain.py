import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cc_marc import explain
from cc_marc.scheme.find import find


def meanings(text, library_settings=None):
    explanation = explain(text, settings=library_settings)
    parts = explanation.class_parts + explanation.book_parts
    return [(part.digits, part.meaning) for part in parts if part.role != "connector"]


def test_part_iv_example_2():
    assert meanings("O:2J64:9 G52") == [
        ("O", "Literature"),
        (":", "English, the favoured language"),
        ("2", "Drama"),
        ("J64", "author born 1564"),
        (":9", "Criticism, application"),
        ("G5", "published 1935"),
        ("2", "book no. 3 of that class, language and year"),
    ]


def test_part_iv_example_7(madras):
    assert meanings("V2:28tN23 15F8.2-1", madras) == [
        ("V", "History"),
        ("2", "India"),
        ("2", "Constitutional"),
        ("8", "Administration"),
        ("t", "Commissions, committees"),
        ("N23", "dating from 1923"),
        ("15", "Sanskrit"),
        ("F8", "published 1928"),
        (".2", "volume 2"),
        ("-1", "supplement 1"),
    ]


@pytest.mark.parametrize(
    ("number", "last"),
    [
        ("L91", "Childhood"),
        ("N513", "Water-colour painting"),
        ("L25:4241", "Typhoid"),
        ("O15:1A1", "Rāmāyaṇa"),
        ("P15:Cx1", "Pāṇini: Aṣṭādhyāyī"),
        ("O:1M705:11", "work number"),
        ("O:1M705", "tells apart others of the same year (Rule 634)"),
        ("X9L0573", "Food"),
        ("X9MK:51", "Marketing"),
        ("R3:Q6:31", "God"),
        ("E:4111711", "valency 1"),
        ("V3:29Z", "Law"),
        ("V21", "a part of the mother country; set that country to name it"),
    ],
)
def test_last_part(number, last):
    assert meanings(number)[-1][1] == last


@pytest.mark.parametrize(
    ("number", "unknown"),
    [("L459:4", "9"), ("L45:", ":"), ("Bi", "i"), ("B 18888G7", "18888"), ("B G70", "0")],
)
def test_unknown_digits_are_reported(number, unknown):
    assert "".join(part.digits for part in explain(number).unknown).endswith(unknown)


@pytest.mark.parametrize("configured", [True, False])
def test_names_every_digit_of_nine_in_ten_madras_numbers(madras_numbers, madras, configured):
    explanations = [explain(number, settings=madras if configured else None) for number in madras_numbers]
    assert sum(not explanation.unknown for explanation in explanations) >= 0.96 * len(madras_numbers)


@settings(max_examples=150)
@given(st.sampled_from("1259BDELMΔOPVXYZ"), st.text("0123456789:::xwvaJLMNXZ", max_size=30))
def test_the_parts_spell_out_any_number(main, rest):
    assert "".join(part.digits for part in explain(main + rest).class_parts) == main + rest


@pytest.mark.parametrize("piece", ["X9", "L:", "Z0", "R3:", "E:4111"])
def test_the_longest_and_most_nested_numbers_are_read(piece):
    number = (piece * 120)[:120]
    assert "".join(part.digits for part in explain(number).class_parts) == number


@pytest.mark.parametrize(
    ("query", "table", "number"),
    [
        ("lung", "L.organ", "45"),
        ("PEDIATRICS", "class", "L91"),
        ("ramayana", "classic", "O15:1A1"),
        ("typhoid", "ready", "L25:4241"),
    ],
)
def test_find_puts_the_best_first(library, query, table, number):
    best = find(library.schedules, query)[0]
    assert (best.table, best.number) == (table, number)


def test_find_reaches_borrowed_isolates_and_names_what_is_above(library):
    found = {(entry.table, entry.number): entry.broader for entry in find(library.schedules, "rural community")}
    assert found["S.entity", "831"] == ("Social", "Groups arising from residence")
    assert find(library.schedules, "?!") == []
