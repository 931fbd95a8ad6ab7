"""Design tables as spreadsheets save them."""

import pytest
from support.designs import read_design

from mechwright import InputError
from mechwright.design.fields import fields_of
from mechwright.design.spelling import design_fields
from mechwright.kinds import KINDS
from mechwright.pipeline.batch.rows import from_file

CLEAN = "variant,torque,diameter [mm],safety_factor\npiñón,45.5 N*m,24,1.5\nrueda,1600 N*m,65.5,2\n"
SPANISH = CLEAN.replace(",", ";").replace(".", ",")
MEANT = [("piñón", 45_500, 24, 1.5), ("rueda", 1_600_000, 65.5, 2)]


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8", *, mark=None, kind="key"):
        (file := tmp_path / "table.csv").write_bytes(text.encode(encoding))
        return from_file(file, design_fields(KINDS[kind].inputs), mark)

    return read


def meant(rows):
    assert [row.refusal for row in rows.rows] == [None] * len(rows.rows)
    keys = [(row.name, read_design("key", row.settings).inputs) for row in rows.rows]
    return [(name, key.torque, key.diameter, key.safety_factor) for name, key in keys]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_any_encoding_gives_the_clean_table(read, encoding):
    rows = read(SPANISH.replace("\n", "\r\n"), encoding)
    assert meant(rows) == MEANT
    assert bool(rows.warnings) == (encoding == "cp1252")


@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", " , "),
        CLEAN.replace("\n", ",,\n"),
        CLEAN.replace("45.5 N*m", '"45,5 N*m"'),
        CLEAN.replace("45.5 N*m", "“45.5 N*m”").replace("piñón", '="piñón"'),
        CLEAN.replace("1600 N*m", "1.600E+03 N*m"),
        CLEAN.replace("65.5", "6.55 cm"),
        CLEAN.replace("variant,torque,diameter [mm],safety_factor", "Nombre,TORQUE,Diameter (MM),Safety factor [-]"),
        CLEAN.replace("\n", ",Notas\n"),
        "sep=;\n" + SPANISH,
        "Chavetas, serie 2;;;\n;;;\n" + SPANISH.replace("\nrueda", "\n;;;\n\n# las grandes\nrueda"),
        "Torque\n" + CLEAN,
    ],
)
def test_any_ordinary_form_gives_the_clean_table(read, text):
    rows = read(text)
    assert (meant(rows), rows.warnings) == (MEANT, ())


def test_rows_are_numbered_as_the_spreadsheet_shows_them(read):
    rows = read("Keys\n\ntorque\n1,5 N*m\n\n2 N*m\n").rows
    assert [(row.name, row.settings) for row in rows] == [
        ("row-4", {"torque": "1,5 N*m"}),
        ("row-6", {"torque": "2 N*m"}),
    ]


def test_a_value_above_the_header_is_not_dropped_in_silence(read):
    assert "Row 1 is above the header" in read("count,2\n" + CLEAN).warnings[0]


@pytest.mark.parametrize(
    ("cell", "mark", "torque"), [("1.450", ",", 1450), ("1,450", ",", 1.45), ("1.450", ".", 1.45), ("1,450", ".", 1450)]
)
def test_only_the_tables_own_mark_settles_a_doubtful_number(read, cell, mark, torque):
    text = f"torque [N*m];title.revision\n{cell};1.100"
    assert "could be 1.45 or 1450" in str(read(text).rows[0].refusal)
    for of_the_design in ".,":
        design = read_design("key", {"decimal_mark": of_the_design, **read(text, mark=mark).rows[0].settings})
        assert (design.inputs.torque, design.heading.title.revision) == (pytest.approx(1000 * torque), "1.100")


def test_cells_hold_lists_percentages_and_designations(read):
    (row,) = read('teeth,Wheel.Bore\n"[17, 40]",1 1/2"', kind="gear-pair").rows
    pair = read_design("gear-pair", row.settings).inputs
    assert (pair.teeth, pair.wheel.bore) == ((17, 40), pytest.approx(38.1))
    (row,) = read("tax [%]\n21", kind="cost").rows
    assert read_design("cost", row.settings).inputs.tax == 0.21
    (row,) = read("designation\n6205", kind="bearing").rows
    assert read_design("bearing", row.settings).inputs.designation == "6205"


@pytest.mark.parametrize("name", KINDS)
def test_every_kind_reads_its_own_starter_from_cells(read, name):
    model = KINDS[name].inputs
    plain = {key: value for key, value in model.starter.items() if not isinstance(value, dict | list | tuple)}
    plain |= {
        key: field.default
        for key, field in fields_of(model).items()
        if type(field.default) in (bool, int) and key not in model.starter
    }
    text = ";".join(["title.name", *plain]) + "\n" + ";".join(map(str, ["a", *plain.values()]))
    (row,) = read(text, mark=".", kind=name).rows

    def outcome(settings):
        try:
            return read_design(name, settings).inputs
        except InputError as error:  # a default that the starter has no use for
            return error.key

    assert (row.refusal, outcome(row.settings)) == (None, outcome(plain))


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("torque [N*m],diameter [mm]\n45,5,24", "has 3 cells, and the header has 2. Put quotes round a cell"),
        ("safety_factor,count,form\n1,2,1,", "has 4 cells, and the header has 3"),
        ("safety_factor,count\n2", "ends after 1 of the header's 2 cells"),
        ("count,,form\n1,2,A", "'2' is in column B, which has no heading"),
        ("diameter\n24", "Write 24 mm, or head the column diameter [mm]"),
        ("count\n[1; 2]", "has 2 cells"),
        ("count;form\n[1 2];A", "is not a TOML list"),
    ],
)
def test_a_row_in_doubt_is_refused(read, text, says):
    assert says in str(read(text).rows[0].refusal)


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("Keys\ncount,torqe\n1,2", "row 2, column B (torqe): unknown key. Did you mean 'torque'?"),
        ("Keys\npar;diámetro\n1;2", "row 2, column A (par): unknown key"),
        ("torque,Torque [N*m]\n1,2", "column B (Torque [N*m]): repeats column A (torque)"),
        ("kind\nspring", "the kind cannot vary"),
        ("material [mm]\nC45", "takes no unit"),
        ("variant\na", "names no key"),
        ('count,form\n1,A\n"2,B\n1,A', "row 3: has a quote out of place"),
        ("count\n", "has no rows"),
        ("\n,,\n", "is empty"),
        ("count\n" + "1\n" * 10_001, "over 10000 rows"),
        ("count" + ",#" * 200 + "\n1", "over 200 columns"),
        ("count\n" + "1" * 1_000_000, "over 1 MB"),
        ("PK\x03\x04", "Save it as CSV"),
    ],
    ids=lambda value: value[:20],
)
def test_a_table_in_doubt_is_refused(read, text, says):
    with pytest.raises(InputError) as refusal:
        read(text)
    assert says in str(refusal.value)
    assert refusal.value.file.endswith("table.csv")
