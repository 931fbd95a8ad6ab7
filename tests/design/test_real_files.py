"""Design files as people type and save them."""

import pytest
from support.designs import read_design

from mechwright import InputError
from mechwright.design.overrides import parse_setting

CLEAN = """kind = "spring"  # it's the “return” spring
min_force = "100 N"
max_force = "220.5 N"
stroke = "3/4 in"
guided = true
safety_factor = 2.5

[title]
name = "Muelle “grande” del piñón"
"""


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8", **settings):
        (file := tmp_path / "design.toml").write_bytes(text if isinstance(text, bytes) else text.encode(encoding))
        return read_design(file, settings)

    return read


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_any_encoding_and_line_end_gives_the_clean_design(read, encoding, line_end):
    saved = read(CLEAN.replace("\n", line_end), encoding)
    assert (saved.inputs, saved.heading.title.name) == (read(CLEAN).inputs, "Muelle “grande” del piñón")


@pytest.mark.parametrize(
    ("clean", "typed"),
    [
        ('"100 N"', "“100 N”"),
        ('"100 N"', '"100 N”  # the "least"'),
        ('"100 N"', "‘100 N’"),
        ('"100 N"', "«100 N»"),
        ('"3/4 in"', "“3/4””"),
        ('"3/4 in"', '"3/4 IN"'),
        ("220.5", "220,5"),
        ("2.5", "2,5  # or more"),
        ("true", "True"),
        ("true", '"Sí"'),
        ("stroke = ", "stroke\u00a0=\u00a0"),
        ('kind = "spring"', 'KIND = "Spring"'),
        ("min_force", "Min-Force"),
        ("[title]\nname", "[Title]\nNAME"),
        ("kind =", "\ufeff\ufeff\n\nkind ="),
    ],
)
def test_a_slip_with_one_meaning_gives_the_clean_design(read, clean, typed):
    design = read(CLEAN.replace(clean, typed))
    assert (design.inputs.min_force, design.inputs.max_force, design.inputs.safety_factor) == (100, 220.5, 2.5)
    assert design.inputs == read(CLEAN).inputs
    assert (design.heading.title.name, design.heading.warnings) == ("Muelle “grande” del piñón", ())


@pytest.mark.parametrize(
    ("text", "says"),
    [
        (CLEAN.replace("2.5", "2,500"), "safety_factor: '2,500' is ambiguous: it could be 2.5 or 2500"),
        ('STROKE = "1 mm"\n' + CLEAN, "stroke: is given twice, as 'STROKE' and 'stroke'"),
        ("Muelle de retorno\n" + CLEAN, "put # before a heading or a note: Muelle de retorno"),
        ('kind = "gear-pair"\nshift = [0,5; 0,3]\n', "Put commas between the entries"),
        (CLEAN.encode("utf-16")[:-1], "cut short"),
        (b"PK\x03\x04\x14\x00", "is a workbook, a document or an archive"),
        (b"\x7fELF\x02\x01\x01\x00 and much more", "not a text file"),
    ],
)
def test_what_is_in_doubt_is_refused_with_its_cause(read, text, says):
    with pytest.raises(InputError) as refusal:
        read(text)
    assert says in str(refusal.value)
    assert refusal.value.file.endswith("design.toml")


def test_a_setting_replaces_a_key_that_was_typed_in_another_case(read):
    assert read(CLEAN.replace("stroke", "Stroke"), STROKE="25 mm").inputs.stroke == 25


def test_keys_fold_inside_lists_and_tables_but_the_users_names_do_not(read):
    text = 'kind = "key"\ntorque = "1 N*m"\ndiameter = "30 mm"\nForm = "b"\nmaterial = "My-Steel"\n'
    key = read(text + '[Materials.My-Steel]\nLike = "C45"\n"Yield strength" = "100 MPa"').inputs
    assert (key.form, key.material.name, key.material.yield_strength) == ("B", "My-Steel", 100)
    shaft = read_design("shaft", {"Stations.1.Name": "Polea", "stations.POLEA.Diameter": "45 mm"}).inputs
    assert (shaft.stations[0].name, shaft.stations[0].diameter) == ("Polea", 45)


def test_a_list_may_be_set_entry_by_entry():
    assert read_design("gear-pair", {"Teeth.2": "40", "teeth.1": "17,0"}).inputs.teeth == (17, 40)


def test_a_list_in_a_setting_may_have_curly_quotes():
    assert parse_setting("force=[“1 N”, “−2 N”]") == ("force", ["1 N", "−2 N"])
    assert parse_setting("loads.1.name=“True”") == ("loads.1.name", "“True”")


@pytest.mark.parametrize(
    ("kind", "key", "typed", "fraction"),
    [
        ("electrical", "max_start_drop", "3 %", 0.03),
        ("electrical", "reserve", "120%", 1.2),
        ("cost", "tax", "0,7 %", 0.007),
    ],
)
def test_a_fraction_may_be_a_percentage(kind, key, typed, fraction):
    assert getattr(read_design(kind, {key: typed}).inputs, key) == fraction


@pytest.mark.parametrize(
    ("kind", "key", "typed"), [("gear-pair", "factors.reliability", "99 %"), ("cost", "running_cost", "10 %")]
)
def test_a_percentage_for_a_factor_or_a_sum_is_refused(kind, key, typed):
    with pytest.raises(InputError, match="this key is not a fraction") as refusal:
        read_design(kind, {key: typed})
    assert refusal.value.key == key
