"""The JSON Schema, held against design files by an independent validator."""

import json
import tomllib

import pytest
from jsonschema import Draft202012Validator
from support.designs import read_design
from support.paths import EXAMPLES
from typer.testing import CliRunner

from mechwright import InputError
from mechwright.cli.commands import app
from mechwright.design.keys import common_keys
from mechwright.design.reading import COMMON_KEYS
from mechwright.design.schema import schema_text
from mechwright.design.starter import starter_text
from mechwright.kinds import KINDS


@pytest.fixture(scope="module")
def validator():
    return Draft202012Validator(json.loads(schema_text()))


def complaints(validator, design):
    return [f"{error.json_path}: {error.message}" for error in validator.iter_errors(design)]


def example(name, **changes):
    design = tomllib.loads((EXAMPLES / f"{name}.toml").read_text(encoding="utf-8")) | changes
    return {key: value for key, value in design.items() if value is not None}


def test_it_is_a_schema(validator):
    meta = Draft202012Validator(Draft202012Validator.META_SCHEMA)
    assert complaints(meta, validator.schema) == []


@pytest.mark.parametrize("file", sorted(EXAMPLES.rglob("*.toml")), ids=lambda file: str(file.relative_to(EXAMPLES)))
def test_every_example_is_valid(validator, file):
    assert complaints(validator, tomllib.loads(file.read_text(encoding="utf-8"))) == []


@pytest.mark.parametrize("kind", KINDS)
def test_every_starter_file_is_valid(validator, kind):
    assert complaints(validator, tomllib.loads(starter_text(KINDS[kind]))) == []


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        *(("key", {"diameter": text}) for text in ("35mm", "35,5 mm", "1 1/2 in", '1-1/2"', "1½ pulg", "2''", ".1 m")),
        ("key", {"safety_factor": "1,6", "decimal_mark": ","}),
        ("key", {"material": "ours", "materials": {"ours": {"like": "C45", "yield_strength": "400 MPa"}}}),
        ("bearing", {"designation": 6207}),
        ("bolted-joint", {"property_class": 10.9}),
        ("gearbox", {"title": {"number": 12}, "drawing": {"language": "es"}, "prices": {"each": {"seal-*": 3}}}),
        ("frame", {"supports": {"foot": ["x", "y", "z", "rx", "ry", "rz"]}}),
        ("step-assembly", {"motions": [{"parts": "a", "type": "slide", "axis": [1, 0, 0], "range": ["0 m", "1 m"]}]}),
    ],
)
def test_what_the_commands_read_is_valid(validator, name, changes):
    design = example(name, **changes)
    assert read_design(design, {}).kind.name == name
    assert complaints(validator, design) == []


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("key", {"kind": None}),
        ("key", {"kind": "keys"}),
        ("key", {"torque": None}),
        ("key", {"torqe": "1 N*m"}),
        *(("key", {"diameter": bare}) for bare in (35, "35", "1 1/2", "mm", "", ["35 mm"])),
        *(("key", {"safety_factor": factor}) for factor in (0, "2 mm", True)),
        *(("key", {"count": count}) for count in (3, 1.5)),
        ("key", {"method": "guess"}),
        ("key", {"material": 45}),
        ("key", {"prices": {"currency": "EUR"}}),
        ("key", {"decimal_mark": ";"}),
        ("key", {"materials": {"ours": {"like": "C45", "density": 7850}}}),
        ("gear-pair", {"ratio": None, "teeth": [17]}),
        ("gear-pair", {"ratio": None, "teeth": [17, 1_000_000]}),
        ("gear-pair", {"pinion": {"bor": "20 mm"}}),
        ("gear-pair", {"drawing": {"language": "fr"}}),
        ("shaft", {"stations": [{"name": "a", "type": "bearing"}, {"name": "b", "type": "bearing"}]}),
        ("frame", {"nodes": {"foot": [0, 0, 0]}}),
    ],
)
def test_what_the_commands_refuse_is_not(validator, name, changes):
    design = example(name, **changes)
    with pytest.raises(InputError):
        read_design(design, {})
    assert complaints(validator, design)


def test_it_has_the_common_keys_that_the_reader_has():
    assert {"kind", *(key.name for key in common_keys())} == set(COMMON_KEYS)


def test_the_command_prints_the_schema_of_one_kind():
    schema = json.loads(CliRunner().invoke(app, ["schema", "gearbox"]).stdout)
    assert complaints(Draft202012Validator(schema), example("gearbox")) == []
    assert complaints(Draft202012Validator(schema), example("key"))
    helix = schema["properties"]["helix_angle"]
    assert helix["default"] == "15 deg"
    assert helix["description"].endswith("(0 to 30 deg)")


def test_the_command_refuses_an_unknown_kind():
    result = CliRunner().invoke(app, ["schema", "gearbx"])
    assert (result.exit_code, result.stdout) == (2, "")
    assert "gearbox" in result.stderr
