from pathlib import Path

from records import book

from cc_marc.ils.evergreen import literal

OURS = "(SELECT id FROM asset.call_number_class WHERE name = 'Colon Classification')"
# As Evergreen's shelf browse does.
IN_ORDER = (
    "SELECT label FROM asset.call_number WHERE id > 900000000 ORDER BY convert_to(upper(label_sortkey), 'UTF8'), id;"
)


def added(labels):
    rows = ", ".join(f"({900000001 + n}, 1, 1, -1, 1, {literal(label)}, {OURS})" for n, label in enumerate(labels))
    return f"INSERT INTO asset.call_number (id, creator, editor, record, owning_lib, label, label_class) VALUES {rows};"


def test_the_madras_numbers_come_back_in_shelf_order(run, evergreen, madras_numbers):
    script = run("evergreen", "sql").stdout
    assert evergreen(script, added(madras_numbers[::-1]), IN_ORDER) == madras_numbers


def test_running_it_again_re_keys_and_adds_no_second_class(run, evergreen):
    first, second = (run("evergreen", "sql", "--edition", edition).stdout for edition in ("cc2", "cc6"))
    count = "SELECT count(*) FROM asset.call_number_class WHERE field = '084ab';"
    printed = evergreen(first, added(["B.44", "C"]), IN_ORDER, second, second, IN_ORDER, count)
    assert printed == ["C", "B.44", "B.44", "C", "1"]


def test_the_manual_moves_generic_call_numbers_to_the_scheme(run, evergreen):
    manual = (Path(__file__).parents[2] / "docs/evergreen.md").read_text(encoding="utf-8")
    move = manual.split("```sql")[1].split("```")[0].replace("BR1", "TEST")
    branch = "UPDATE actor.org_unit SET shortname = 'TEST' WHERE id = 1;"
    generic = added(["B2 N1", "Bm N1"]).replace(OURS, "1")
    printed = evergreen(run("evergreen", "sql").stdout, branch, generic, IN_ORDER, move, IN_ORDER)
    assert printed == ["B2 N1", "Bm N1", "Bm N1", "B2 N1"]


def test_removal_keeps_the_labels(run, evergreen):
    install, remove = run("evergreen", "sql").stdout, run("evergreen", "sql", "--remove").stdout
    left = "SELECT label, label_class FROM asset.call_number WHERE id > 900000000;"
    schemas = "SELECT count(*) FROM pg_namespace WHERE nspname = 'cc_marc';"
    assert evergreen(install, added(["Δ:8 N1"]), remove, remove, left, schemas) == ["Δ:8 N1|1", "0"]


def test_a_migration_moves_items_by_barcode_and_back(run, evergreen):
    items = (f"852 4  $bBR1$j510 RAO$pT{n}" for n in range(3))
    Path("in.mrc").write_bytes(book(None, "Sums", *items, "852 4  $bBR1$j510 O'NEIL$pT3", "901    $c1").as_marc())
    assert run("migrate", "in.mrc", "-o", "out").exit_code == 0
    move, back = (Path(f"out/evergreen-{name}.sql").read_text() for name in ("items", "undo"))
    shelved = (
        "INSERT INTO asset.call_number (id, creator, editor, record, owning_lib, label, label_class)"
        " VALUES (900000001, 1, 1, -1, 1, '510 RAO', 1), (900000002, 1, 1, -1, 1, '510 CHANGED', 2);"
        "INSERT INTO asset.copy (barcode, call_number, circ_lib, creator, editor, loan_duration, fine_level)"
        " SELECT 'T' || n, 900000001 + n / 3, 1, 1, 1, 2, 2 FROM generate_series(0, 3) n;"
    )
    listed = (
        "SELECT string_agg(label || '/' || (label_class = 1), ',' ORDER BY barcode) || ' in ' || count(DISTINCT cn.id)"
        " FROM asset.copy JOIN asset.call_number cn ON cn.id = call_number WHERE barcode LIKE 'T_' AND NOT cn.deleted;"
    )
    printed = evergreen(run("evergreen", "sql").stdout, shelved, listed, move, move, listed, back, listed)
    before, *left_alone, after, _, again = printed
    assert (left_alone, again) == (["T3", "T3"], before)
    assert after == "B N1/false,B N1;1/false,B N1;2/false,510 CHANGED/false in 4"
