"""From record to class number, one book at a time."""

import pytest
from records import book

from cc_marc import enrich
from cc_marc.analysis.lifetimes import birth_year
from cc_marc.analysis.periods import last_year

HUGO = "100 1  $aHugo, Victor,$d1802-1885."
SHAKESPEARE = "100 1  $aShakespeare, William,$d1564-1616."
CRITIC = "100 1  $aCritic, Ann,$d1950-"
ON_HUGO = "600 10 $aHugo, Victor,$d1802-1885"
NEHRU = "600 10 $aNehru, Jawaharlal,$d1889-1964."
SERIAL = "00000nas a2200000 a 4500"

SURE = [
    # DDC as libraries write it
    ("B13", book("512.7")),
    ("B13", book("512/.7")),
    ("B13", book("512'.7 HAR")),
    ("B13", book("", "T", "092    $aJNF 512.7 Ha")),
    ("B13", book("", "T", "952    $2ddc$o512.7 HAR")),
    ("B13", book("690/.08 s$a512.7")),
    ("B13aP0", book("016.5127")),
    # Literature
    ("O122:3M02:11", book("843.7", "Les misérables", HUGO, language="fre")),
    ("O122:3M02:11", book("", "The wretched", HUGO, "240 10 $aMisérables.$lEnglish", "041 1  $aeng$hfre", form="1")),
    ("O122:1M02:11", book("848", "Odes", HUGO, language="fre", form="p")),
    ("O122:6M02:11", book("844", "Essais", HUGO, "650  0 $aFrench literature$xHistory and criticism", language="fre")),
    ("O122:1M02x", book("841", "Selected poems", HUGO)),
    ("O122:2M02x", book("842", "Four dramas", HUGO, "240 10 $aPlays.$kSelections")),
    ("O122:3M02:9", book("843.7", "A study", CRITIC, f"{ON_HUGO}$xCriticism and interpretation.")),
    ("O122:3M02:11:9", book("843.7", "A study", CRITIC, f"{ON_HUGO}.$tMisérables.")),
    ("O122:3M02w", book("843.7", "A life", CRITIC, ON_HUGO, "650  0 $aAuthors, French$vBiography.")),
    ("O122:1M02w", book("B", "A life", CRITIC, ON_HUGO, "650  0 $aPoets, French$vBiography.")),
    ("O122:3M02w", book("843", "A life", CRITIC, "600 10 $aهوغو،$d1802-1885", ON_HUGO, life="b")),
    ("O122:3:9M4", book("843.09", "Two", CRITIC, ON_HUGO, "600 10 $aZola, Émile,$d1840-1902")),
    ("O:3N50:11", book("823", "A novel about Hugo", CRITIC, f"{ON_HUGO}$vFiction.")),
    ("O:3N50:11", book("[Fic]", "A novel", CRITIC)),
    ("O31:1vM9", book("894.811109", "A history of Tamil poetry", CRITIC, "650  0 $aTamil poetry$y19th century")),
    ("O:1x", book("821.008", "An anthology")),
    ("O19", book("809.1", "On poetry", CRITIC)),
    ("O13:2C50:11", book("882", "Antigonē", "100 0  $aSophocles,$d496?-406 B.C.", language="grc")),
    ("O152:3N50:11", book("", "T", CRITIC, "240 10 $aGodāna", "650  0 $aHindi fiction$vTranslations", form="1")),
    ("O:3N50:11", book("", "T", CRITIC, "651  0 $aIndia$xHistory$yPartition, 1947$vFiction.")),
    ("O:3N50:11", book("", "T", CRITIC, "650  0 $aGothic fiction.")),
    ("O:2J64:11", book("822.33", "Julius Caesar", SHAKESPEARE, "600 10 $aCaesar, Julius,$d100 B.C.-44 B.C.")),
    ("O15:1A2", book("294.5923", "T", CRITIC, language="san")),
    ("O152:1w", book("891.431", "T", CRITIC, "650  0 $aPoets, Hindi$vBiography.", life="c")),
    ("O:3N50w", book("823.92", "My days", CRITIC, life="a")),
    ("O122:3M02w", book("843", "T", CRITIC, ON_HUGO, NEHRU, "600 10 $aZola, Émile,$d1840-1902", life="b")),
    ("O152:3aP0", book("891.433", "T", CRITIC, "650  0 $aHindi fiction$vBibliography.")),
    ("O122:3M02aP0", book("016.843", "T", CRITIC, ON_HUGO)),
    ("O:1k", book("821.003", "T", CRITIC)),
    ("O:1x", book("821", "An anthology of verse", "100 1  $aGokak, V. K.,$d1909-1992,$eeditor.")),
    ("O152:9m44:N50", book("891.4309", "T", "650  0 $aHindi literature", year=1950, country="ii", leader=SERIAL)),
    ("RxC57:9", book("184", "T", CRITIC, "600 00 $aPlato$xCriticism and interpretation.")),
    # History, with place and period
    ("Cv44", book("530.0954", "A history")),
    ("X:9:44:M9", book("331.095409034")),
    ("Tv44", book("370.934")),
    ("V44:221wM8", book("954.04", "T", NEHRU, ON_HUGO, "650  0 $aPrime ministers$vBiography.", life="c")),
    ("V44:1", book("954", "T", NEHRU, "650  0 $aNationalists$vBiography.", life="d")),
    ("V44:1", book("954")),
    ("V44:1:N4", book("954.03")),
    ("V44:1:M5", book("954.03", "T", "651  0 $aIndia$xHistory$ySepoy Rebellion, 1857-1858.")),
    ("V44:1:N8", book("954", "T", "651  0 $aIndia$xHistory$y1947-", year=1984)),
    ("V44:1:L9", book("954", "T", "045    $av0v9")),
    ("V44:1:C7", book("934", "T", "045 2  $bc0321$bc0232")),
    ("V42:19041:P0", book("", "T", "651  0 $aJapan$xForeign relations$zChina.")),
    ("V44:28", book("352.630954")),
    ("U8:498:P0", book("", "T", "651  0 $aTibet$xDescription and travel.")),
    # Place and period elsewhere
    ("X62::44:P0", book("332.1", "T", "043    $aa-ii---")),
    ("X62::44:M9", book("332.1", "T", "650  0 $aBanks and banking$zIndia$xHistory$y19th century.")),
    ("X62", book("332.1", "T", "043    $aa-ii---$ae-fr---")),
    ("X62", book("332.1", "T", "650  0 $aBanks$zIndia.", "650  0 $aBanks$zFrance.")),
    ("K96:12:44", book("598.0954")),
    ("Tu44:P0", book("370", "T", "043    $aa-ii---")),
    ("Bv44:P0", book("510.954", "T", "650  0 $aMathematics$zIndia$xHistory.")),
    ("B13", book("512.7", "T", "043    $aa-ii---")),
    ("Bm44:N09", book("510", "Journal", year=1909, country="ii", leader=SERIAL)),
    ("Z492", book("349.569", "T", "650  0 $aLaw$zSyria.")),
    ("Z44", book("349.54", "T", "650  0 $aLaw$zSyria.")),
    ("V1052:1:D3", book("937.07", "Emperors, A.D. 235-337")),
    ("V1052:1:D0", book("937", "Senators, 139 BC - AD 14")),
    ("V1052:1:D1", book("937", "Legions, 30 B.C. to 180 A.D.")),
    ("Y115:1::51", book("305.40938")),
    ("K96", book("598", "T", "043    $aa-ii---", "650  0 $aBirds.")),
    ("T:3Bu44:P0", book("510.71054")),
    # Biography
    ("U8wM89", book("910.4", "T", NEHRU, "043    $aa-ii---", life="b")),
    ("V44:221wM89", book("954.042092", "T", NEHRU, "650  0 $aPrime ministers$zIndia$vBiography.")),
    ("CwM88", book("92", "T", "600 10 $aRaman, C. V.,$d1888-1970", "650  0 $aPhysicists$zIndia$vBiography.")),
    ("Δy7M79", book("920", "T", "600 00 $aRamana,$d1879-1950", "650  0 $aMystics$vBiography.")),
]

FLAGGED = [
    ("O3", "language of the work", book("839.13", "T", CRITIC)),
    ("O:2J64", "does not name", book("822.33", "Shakespearean tragedy", CRITIC)),
    ("O152:1M89:9", "or literature about", book("891.431", "Chacha", CRITIC, NEHRU, language="hin")),
    ("O:3N50:11", "may be an editor", book("823.0872", "T", CRITIC)),
    ("V44:2wM89", "office is not given", book("954.042092", "T", NEHRU)),
    ("B", "main book is not found", book("510", "Notes.$pSupplement")),
    ("B", "not its part", book("510", "Notes.$nVol. 1,$npt. 2")),
    ("O:3", "no year of birth for Roy, A.", book("823", "T", "100 1  $aRoy, A.")),
    ("O15:3D62:11", "only an estimate", book("891.23", "T", "100 0  $aDaṇḍin,$dactive 7th century", language="san")),
    ("O122:", "form is not given", book("848", "Pensées", HUGO, language="fre")),
    ("O3", "language of the work", book("[Fic]", "T$ctranslated by X", HUGO)),
    ("O13:1N50:11", "may be a critic", book("881", "Reading lyric", CRITIC)),
    ("Bw", "no year of birth", book("510.92", "T", "600 10 $aDas, B.")),
    ("7M89", "subject is not given", book("920", "T", NEHRU)),
    ("LA", "no one class", book("615.53")),
    ("V44:5:P0", "Rule 825", book("954", "T", "651  0 $aIndia$xCivilization.")),
    ("B13", "that of the series", book("512.7 s")),
    ("B13", "no year of publication", book("512.7", year=None)),
]


@pytest.mark.parametrize(("number", "record"), SURE, ids=[case[0] for case in SURE])
def test_sure(number, record):
    (result,) = enrich([record])
    assert (result.class_number, result.status) == (number, "assigned"), result.evidence
    assert result.evidence


@pytest.mark.parametrize(("number", "doubt", "record"), FLAGGED, ids=[case[0] for case in FLAGGED])
def test_flagged(number, doubt, record):
    (result,) = enrich([record])
    assert (result.class_number, result.status) == (number, "review")
    assert doubt in result.evidence.partition("CHECK")[2]


@pytest.mark.parametrize(
    "record",
    [
        book(""),
        book("51"),
        book("QA241"),
        book("51234"),
        book("512.7", leader="00000nz  a2200000n  4500"),
        book("", "T", "650  0 $aXylopyrography."),
    ],
)
def test_without_evidence_a_record_is_left_alone(record):
    before = record.as_marc()
    assert enrich([record])[0].status == "unclassified"
    assert record.as_marc() == before


@pytest.mark.parametrize(
    ("dates", "year"),
    [("1564-1616.", 1564), ("1950-", 1950), ("b. 1850", 1850), ("ca. 1265-1321", 1265), ("1342 or 1343-1400", 1342),
     ("43 B.C.-17 A.D.", -43), ("384-322 B.C.", -384), ("-1409", None), ("d. 1616", None), ("fl. 1850-1860", None),
     ("active 1850-1860", None), ("12th-13th cent.", None), ("19..-", None), ("", None)],
)  # fmt: skip
def test_birth_year(dates, year):
    assert birth_year(dates) == year


@pytest.mark.parametrize(
    ("period", "year"),
    [("Early modern, 1500-1700", 1700), ("To 146 B.C.", -146), ("55 B.C.-449 A.D.", 449), ("19th century", 1899),
     ("5th century B.C.", -400), ("1914-18", 1918), ("Medieval", None), ("18th dynasty", None)],
)  # fmt: skip
def test_last_year_of_a_period(period, year):
    assert last_year(period) == year
