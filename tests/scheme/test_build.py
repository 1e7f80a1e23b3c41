"""Expected numbers are from the rules' own examples and Part IV, or follow from the rule cited."""

import pytest

from cc_marc import (
    Bias,
    Classic,
    Common,
    Favoured,
    Focus,
    Initial,
    LastOctave,
    Place,
    Settings,
    Subject,
    Time,
    build,
    explain,
)
from cc_marc.errors import BuildError
from cc_marc.scheme.formulas import UNLISTED, alternatives

S, C = Subject.of, Common.of
CRITICISM = C(":9")
SHAKESPEARE = {"language": "English", "form": "Drama", "author": Time(1564)}
THIRTIES = Time(1937, single=False)

BUILT = {
    # Colon device and empty facets
    "L2:421:68": S("L", organ="Digestive system", problem="Tuberculosis", handling="Aerotherapy"),
    "L:4:6": S("Medicine", problem="4", handling="6"),
    "D646:::81": S("D", work="646", engineering="Testing"),
    "D::11": S("D", engineering="11"),
    "J:4K86:68": S("J", farming="4", disease=S("K", animal="86"), operation="68"),
    "MK35:4:23:2": S("MK", animal="35", veterinary="4", disease="23", handling="2"),
    "N22:C4": S("N2", place="India", style=Time(-250), material="Stone"),
    "N1::99": S("N1", part="99"),
    "P111:J4k": S("P", C("k"), language="111", stage=Time(1500), problem="4", element="3"),
    "12:315:M47": S("1", material="2", bibliography="3", language="Sanskrit", time=Time(1847)),
    "52031:N33": S("5", place="India", language="Tamil", time=Time(1933)),
    "L25:4241": S("L", organ="25", problem="4241"),
    # Geographical device, mother and favoured country
    "V21:1:N3": S("V", place="441", problem="1", time=THIRTIES),
    "V31:1": S("V", place="England", problem="1"),
    "V103:1": S("V", place="British empire", problem="1"),
    "V100111": S("V", place="100111"),
    "Z3": S("Z", community="56"),
    "R841": S(Focus("R8", Place("China"))),
    "U:73CN": S("U", place=Place("United States", "C", Initial("New York"))),
    # Chronological device
    "SM95:5": S(Focus("S", Time(1895)), problem="5"),
    "T15:2L50": S("T", educand="15", problem=Focus("2", Time(1750))),
    "V1:1:N14": S("V", place="World", problem="1", time=Time(1914)),
    "LL": S(Focus("L", Time(1796))),
    "Q68M7": S("Q", religion=Focus("68", Time(1875))),
    "T:2L503": S("T", problem=Focus("2", Time(1750), auto_bias="3")),
    # Favoured category and alphabetic devices
    "J3891": S("J", crop=Focus("38", Favoured(9))),
    "JAT1": S("JA", tree=Initial("Teak", 1)),
    # Classic device
    "O15:9xE55:2": S("O", CRITICISM, Classic(Time(1055), work="2"), language="15"),
    "R621x115": S("R621", Classic(Favoured(1), commentary=Classic(Favoured(1), commentary=Classic(Favoured(5))))),
    "904xM33": S("9", Classic(Time(1833)), area="Asia"),
    # Subject device: Rule 661 turns colons into zeros, except in the last facet
    "X9L0573:41": S("X", business=Focus("9", S("L", problem="573")), economic="41"),
    "R3:Q6:31": S("R3", subject=S("Q", religion="6", problem="31")),
    "ΔE1:118": S(Focus("Δ", S("E", problem="1", substance="Gold"))),
    # Last and penultimate octave
    "J:1:I23": S("J", LastOctave(S("I", plant="23")), farming="1"),
    "A:P31k": S("A", LastOctave(S("P", C("k"), language="Tamil"))),
    "T:44:9B28": S("T", LastOctave(S("B28")), problem="44"),
    "V3:2:9Z": S("V", LastOctave(S("Z")), place="56", problem="2"),
    # Bias and auto-bias
    "B280D": S("B28", Bias(S("D"))),
    "O:2J64:90B9": S("O", CRITICISM, Bias(S("B9")), **SHAKESPEARE),
    "V2:20W072:N3": S("V", Bias(S("W", problem="72")), place="44", problem="2", time=THIRTIES),
    "V42:19041:N3": S("V", place="Japan", problem="19", other_state="China", time=THIRTIES),
    "Y115-53": S("Y1", group=Focus("Women", auto_bias="Middle class")),
    "K9:5:1951-2": S("K", animal="9", problem="5", place=Focus("1951", auto_bias="India")),
    # Literature: favoured language, Rules 72a, 78a, 78:901, 78:91
    "O:2J64:11": S("O", work="11", **SHAKESPEARE),
    "O122:vM8": S("O", C("v", time=Time(1885)), language="French"),
    "O122:9": S("O", CRITICISM, language="French"),
    "O29xL67": S("O", CRITICISM, C("x", person=Time(1767)), form="2"),
    "O:1:9M9": S("O", C(":9", time=Time(1895)), language="111", form="1"),
    # Each common subdivision's own amplification
    "XaN3": S("X", C("a", time=Time(1938))),
    "Ta4:573": S("T", C("a", material="4", bibliography="5", place="73")),
    "Eb:3:N3": S("E", C("b", place="56", time=Time(1938))),
    "Tb473:N3": S("T", C("b4", place="73", time=Time(1938))),
    "B9c2:M99": S("B9", C("c", place="44", time=Time(1899))),
    "B9c2:M9": S("B9", C("c", place="44", time=Time(1899, single=False))),
    "YjM74": S("Y", C("j", time=Time(1874))),
    "B28m73:N30": S("B28", C("Periodicals", place="73", time=Time(1930))),
    "V2:28tN23": S("V", C("t", place="44", time=Time(1923)), place="44", problem="28"),
    "V1lN19vN3": S("V", C("l", time=Time(1919)), C("v", time=Time(1938)), place="1"),
    "B9r3:1": S("B9", C("r", place="56", type="1")),
    "I:8u3:31": S("I", C("u", place="56", age="31"), problem="8"),
    "BwK42": S("B", C("w", person=Time(1642))),
    "BwM5": S("B", C("w", person=Time(1854, single=False))),
    "O:2J64w": S("O", C("w", person=Time(1564)), **SHAKESPEARE),
    "O:2J64:9wM57": S("O", CRITICISM, C("w", person=Time(1857)), **SHAKESPEARE),
    "Δ2y7M82": S("Δ", C("y7", person=Time(1882)), religion="2"),
    "V2:2qN3": S("V", C("q", time=THIRTIES), place="44", problem="2"),
    "Ba:441:M57": S("B", C("a", bibliography="4", place="China", time=Time(1857))),
    "P111:JzN0": S("P", C("z", time=Time(1900)), language="111", stage=Time(1500)),
    "251qN33": S("2", C("q", time=Time(1933)), problem="51"),
    "D66e21": S("D", C("Voltmeters"), work="66"),
    # Rules X8 and 88: the subdivision takes over place and time
    "X62v2:N3": S("X", C("v"), business="62", place="44", time=THIRTIES),
    "V3:2vM8": S("V", C("v"), place="56", problem="2", time=Time(1880)),
}


@pytest.mark.parametrize("number", BUILT)
def test_builds(number, madras):
    assert build(BUILT[number], settings=madras) == number


@pytest.mark.parametrize("number", BUILT.keys() - {"J3891"})
def test_what_is_built_is_explained(number, madras):
    assert not explain(number, settings=madras).unknown


def test_without_local_settings_places_keep_their_numbers():
    assert build(S("V", place="India", problem="1")) == "V44:1"


def test_the_favoured_language_is_the_one_left_out():
    hindi = Settings(favoured_language="hin")
    assert [build(S("O", language=name, form="3"), settings=hindi) for name in ("Hindi", "English")] == [
        "O:3",
        "O111:3",
    ]


def test_every_isolate_of_every_unconditional_facet_comes_back_from_explain(library):
    schedules, checked = library.schedules, 0
    for basic in schedules.isolates.tables["class"]:
        for first, *others in alternatives(schedules.formulas.of(basic)):
            if first.when or others or first.table in UNLISTED | {"place", "language"}:
                continue
            for number, row in list(schedules.isolates.tables[first.table].items())[:: 1 if len(basic) < 3 else 9]:
                if number:
                    explanation = explain(build(Subject(basic, ((first.name, number),))))
                    assert not explanation.unknown, (basic, row)
                    checked += 1
    assert checked > 4000


@pytest.mark.parametrize(
    ("subject", "cause"),
    [
        (S("L", organ="999"), "'999' is not an isolate"),
        (S("J", crop="Kiwi"), "'Kiwi' is not an isolate"),
        (S("V", place="29"), "'29' is not an isolate"),
        (S("B99999"), "is not a class"),
        (S("L", colour="1"), "no facet 'colour'; its facets are organ, problem"),
        (S("L", handling="6"), "applies only after problem 4"),
        (S("O", form="1", author=Time(1564)), "applies only after language and form"),
        (S("L", organ=Focus("45", Time(1900))), "do not divide L.organ 45 by the chronological device"),
        (S("L", LastOctave(S("O"))), "Rule 662"),
        (S(Focus("Δ", S("N"))), "do not divide Spiritual"),
        (S("ΔQ"), "is not a class"),
        (S("B", C("i")), "not a common subdivision"),
        (S("B", C("k", place="44")), "subdivision k has no facet"),
        (S("B", C("w", person=Time(0))), "no year 0"),
        (S("JA", tree=Initial("சந்தனம்")), "Roman letter"),
    ],
)
def test_nothing_is_invented(subject, cause):
    with pytest.raises(BuildError, match=cause):
        build(subject)
