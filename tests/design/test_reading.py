import tomllib

import pint
import pytest
from pydantic import TypeAdapter
from support.designs import read_design

import mechwright
from mechwright import InputError
from mechwright.core.inputs import DesignContext
from mechwright.design.overrides import parse_setting
from mechwright.design.starter import starter_text
from mechwright.kinds import KINDS

KEY = 'kind = "key"\ntorque = "100 N*m"\ndiameter = "30 mm"\n'


@pytest.fixture
def design(tmp_path):
    def write(text, encoding="utf-8"):
        (file := tmp_path / "diseño.toml").write_bytes(text.encode(encoding))
        return file

    return write


@pytest.mark.parametrize(
    ("text", "key", "says"),
    [
        (KEY.replace("torque", "torqe"), "torqe", "Did you mean 'torque'?"),
        (KEY + "[titel]", "titel", "Did you mean 'title'?"),
        (KEY + '[title]\nonwer = "x"', "title.onwer", "Did you mean 'owner'?"),
        (KEY + '[drawing]\nlanguage = "klingon"', "drawing.language", "en, es"),
        (KEY.replace('"30 mm"', "30"), "diameter", '"30 mm"'),
        (KEY.replace("30 mm", "30 kW"), "diameter", "not a unit of length"),
        (KEY.replace("100 N*m", "-100 N*m"), "torque", "'-100 N*m' is out of range"),
        (KEY.replace("100 N*m", "1,450 N*m"), "torque", "1.45 or 1450"),
        (KEY.replace('"30 mm"', "30 mm"), "", 'diameter = "30 mm"'),
        (KEY.replace('"30 mm"', "“30 mm") + "count = 1", "", "straight quotes"),
        (KEY + 'torque = "1 N*m"\n', "", "overwrite"),
        (KEY.replace('"key"', '"gearbx"'), "kind", "Did you mean 'gearbox'?"),
        (KEY + 'decimal_mark = ";"', "decimal_mark", '"." or ","'),
        (KEY + '[materials.mine]\nlike = "C45"\ndensity = 7', "materials.mine.density", "needs a unit"),
        ("", "kind", "gear-pair"),
    ],
)
def test_bad_input_names_file_key_and_cause(design, text, key, says):
    with pytest.raises(InputError) as refusal:
        mechwright.size(design(text))
    assert refusal.value.key == key
    assert says in str(refusal.value)
    assert "diseño.toml" in str(refusal.value)
    assert refusal.value.remedy


def test_a_fault_in_a_list_names_its_entry():
    name = KINDS["shaft"].inputs.starter["stations"][1]["name"]
    with pytest.raises(InputError) as refusal:
        mechwright.size("shaft", {"stations.2.widht": "40 mm"})
    assert (refusal.value.key, refusal.value.remedy) == (f"stations.{name}.widht", "Did you mean 'width'?")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_files_saved_on_windows_keep_their_accents(design, encoding):
    read = read_design(design((KEY + '[title]\nowner = "Muñoz"\n').replace("\n", "\r\n"), encoding), {})
    assert read.heading.title.owner == "Muñoz"
    assert bool(read.heading.warnings) == (encoding == "cp1252")


def test_three_unit_systems_give_one_result():
    forces = [
        mechwright.size({"kind": "key", "torque": torque, "diameter": diameter}).results["shear_stress"].value
        for torque, diameter in [
            ("98.0665 N*m", "31.75 mm"),
            ("10 kgm", "3,1750 cm"),
            ("867.9617 lbf*in", "1 1/4 in"),
            (pint.Quantity(10, "kgf*m"), pint.Quantity(1.25, "inch")),
        ]
    ]
    assert forces == pytest.approx([forces[0]] * 4, rel=1e-6)


def test_a_doubtful_number_warns_until_the_decimal_mark_settles_it(design):
    text = KEY.replace("100 N*m", "1.450 N*m")
    assert mechwright.size(design(text)).warnings[0].startswith("torque: '1.450 N*m' was read as 1.45, not 1450")
    settled = read_design(design(text + 'decimal_mark = ","'), {})
    assert (settled.inputs.torque, settled.heading.warnings) == (1_450_000, ())


def test_a_designs_own_material_is_used(design):
    text = KEY + 'material = "soft"\n[materials.soft]\nlike = "C45"\nyield_strength = "100 MPa"\n'
    assert read_design(design(text), {}).inputs.material.yield_strength == 100


@pytest.mark.parametrize(
    ("setting", "parsed"),
    [
        ("power=2 kW", ("power", "2 kW")),
        ("teeth=[17,40]", ("teeth", [17, 40])),
        ("service_factor = 1.5", ("service_factor", 1.5)),
        ("title.revision=1.10", ("title.revision", "1.10")),
        ("title.name=a=b", ("title.name", "a=b")),
    ],
)
def test_settings_are_toml_or_text(setting, parsed):
    assert parse_setting(setting) == parsed


@pytest.mark.parametrize("setting", ["power", "=2", "force=[1 N, 2 N]"])
def test_malformed_settings_are_refused(setting):
    with pytest.raises(InputError):
        parse_setting(setting)


def test_settings_reach_into_lists_and_leave_the_starter_alone():
    name = KINDS["shaft"].inputs.starter["stations"][0]["name"]
    assert read_design("shaft", {f"stations.{name}.diameter": "45 mm"}).inputs.stations[0].diameter == 45
    assert read_design("shaft", {}).inputs.stations[0].diameter is None


@pytest.mark.parametrize("name", KINDS)
def test_a_starter_file_is_the_kinds_default_design(design, name):
    text = starter_text(KINDS[name])
    assert tomllib.loads(text)["kind"] == name
    assert read_design(design(text), {}).inputs == read_design(name, {}).inputs


@pytest.mark.slow
@pytest.mark.parametrize("name", KINDS)
def test_each_kinds_default_design_passes(name):
    assert mechwright.size(name).ok


@pytest.mark.parametrize("name", KINDS)
def test_the_defaults_shown_in_a_starter_file_are_the_real_ones(name):
    top = starter_text(KINDS[name]).split("\n\n")[1]
    shown = tomllib.loads("\n".join(line[2:] for line in top.splitlines() if line[0] == "#" and "..." not in line[:38]))
    default = read_design(name, {}).inputs
    for key, value in shown.items():
        try:
            read = getattr(read_design(name, {key: value}).inputs, key)
        except InputError as error:
            # A key that means nothing in the starter design is refused by name, so it is read by itself.
            assert error.key == key
            field = KINDS[name].inputs.model_fields[key]
            read = TypeAdapter(field.rebuild_annotation()).validate_python(value, context=DesignContext())
        assert read == pytest.approx(getattr(default, key))


def test_a_choice_may_be_typed_in_any_case():
    inputs = read_design("shaft", {"criterion": "ASME", "bearing_type": "Deep groove"}).inputs
    assert (inputs.criterion, inputs.bearing_type) == ("asme", "deep-groove")
