from itertools import islice, pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cc_marc.errors import NotationError
from cc_marc.notation.serial import octave, work_numbers
from cc_marc.notation.time import describe, span, time_number

years = st.integers(-11999, 3099).filter(bool)


@pytest.mark.parametrize(
    ("year", "number"),
    # The examples of Rules 51-54.
    [(1055, "E55"), (1800, "M00"), (2001, "P01"), (10, "D010"), (541, "D541"), (-1974, "B025"), (-1000, "B999"),
     (-500, "C499"), (-10, "C989"), (-2000, "A9999"), (-3500, "A8499")],
)  # fmt: skip
def test_rule_examples(year, number):
    assert time_number(year, 5) == number
    assert span(number) == (year, year)


@given(years, st.integers(1, 5))
def test_a_number_covers_its_year(year, digits):
    first, last = span(time_number(year, digits))
    assert first <= year <= last


@given(years, years)
def test_earlier_years_file_first(first, second):
    assert (time_number(first, 5) < time_number(second, 5)) == (first < second)


def test_words():
    assert [describe(n) for n in ("J64", "N3", "C57", "D0")] == ["1564", "1930-1939", "429-420 B.C.", "1-99 A.D."]


@pytest.mark.parametrize("call", [lambda: time_number(0), lambda: time_number(3100), lambda: span("O1")])
def test_outside_the_schedule(call):
    with pytest.raises(NotationError):
        call()


def test_octaves():
    assert [octave(n) for n in (1, 8, 9, 16, 17)] == ["1", "8", "91", "98", "991"]


def test_work_numbers_follow_rule_7401():
    numbers = list(islice(work_numbers(2), 64))
    assert [numbers[n - 1] for n in (6, 7, 15, 16, 54, 63)] == ["16", "17", "27", "28", "76", "87"]


@pytest.mark.parametrize("digits", [1, 2, 3])
def test_work_numbers_never_run_out_or_reach_criticism(digits):
    numbers = list(islice(work_numbers(digits), 1000))
    assert all(first < second < "9" for first, second in pairwise(numbers))
