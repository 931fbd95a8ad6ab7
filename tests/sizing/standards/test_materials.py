from itertools import pairwise

import pytest
from pydantic import ValidationError
from support.helpers import read_inputs

from mechwright.core.errors import InputError
from mechwright.core.inputs import DesignContext, Inputs
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.standards.materials import (
    SURFACE_HARDENED,
    Family,
    MaterialField,
    MaterialInput,
    Treatment,
    all_materials,
    find_material,
)
from mechwright.sizing.standards.tables import read_table


class Holder(Inputs):
    material: MaterialField = find_material("C45")


@pytest.mark.parametrize(
    ("typed", "grade", "treatment"),
    [
        ("42CrMo4", "42CrMo4", Treatment.QUENCHED_AND_TEMPERED),
        (" 42 crmo 4 ", "42CrMo4", Treatment.QUENCHED_AND_TEMPERED),
        ("1.7225", "42CrMo4", Treatment.QUENCHED_AND_TEMPERED),
        ("42CrMo4 nitrided", "42CrMo4", Treatment.NITRIDED),
        ("16MnCr5", "16MnCr5", Treatment.CASE_HARDENED),
        ("C45", "C45", Treatment.NORMALISED),
        ("C45E+QT", "C45", Treatment.QUENCHED_AND_TEMPERED),
        ("C45+C", "C45", Treatment.COLD_DRAWN),
        ("C45 induction-hardened", "C45", Treatment.INDUCTION_HARDENED),
        ("S355J2+N", "S355", Treatment.NONE),
        ("SAE 1045", "AISI 1045", Treatment.NONE),
        ("AISI/SAE 1045 CD", "AISI 1045", Treatment.COLD_DRAWN),
        ("4140 Q&T", "AISI 4140", Treatment.QUENCHED_AND_TEMPERED),
        ("aisi 304", "AISI 304", Treatment.ANNEALED),
        ("GG-25", "EN-GJL-250", Treatment.NONE),
    ],
)
def test_names_as_people_type_them(typed, grade, treatment):
    material = find_material(typed)
    assert (material.grade, material.treatment) == (grade, treatment)


def test_every_name_and_alias_finds_its_own_row():
    assert all(find_material(material.name) == material for material in all_materials())
    for row in read_table("materials"):
        for alias in filter(None, row["aliases"].split(";")):
            assert find_material(alias).strengths == find_material(row["grade"]).strengths, alias


def test_unknown_names_and_treatments_get_a_remedy():
    with pytest.raises(InputError, match="Did you mean '42CrMo4'"):
        find_material("42CrMo5")
    with pytest.raises(InputError, match="Choose from: none"):
        find_material("S235 nitrided")
    with pytest.raises(InputError):
        find_material("")


@pytest.mark.parametrize(
    ("name", "diameter", "tensile", "yield_strength"),
    [  # Saarstahl's specification sheets, and EN 10025-2 as transcribed
        ("42CrMo4", 16, 1100, 900),
        ("42CrMo4", 16.5, 1000, 750),
        ("42CrMo4", 120, 800, 550),
        ("C45", 50, 580, 305),
        ("C45+QT", 30, 650, 430),
        ("S355", 70, 470, 325),
    ],
)
def test_strength_by_section(name, diameter, tensile, yield_strength):
    material = find_material(name).at_thickness(diameter)
    assert (material.tensile_strength, material.yield_strength) == (tensile, yield_strength)
    assert not material.unverified


def test_no_material_gains_strength_or_hardness_with_section():
    for material in all_materials():
        sized = [material, *(material.at_thickness(size) for size in (1, 12, 20, 50, 90, 150, 240, 400, 2000))]
        for thin, thick in pairwise(sized):
            assert 0 < thick.yield_strength <= thin.yield_strength, material.name
            assert thick.yield_strength <= thick.tensile_strength <= thin.tensile_strength, material.name
            assert (thick.hardness or 0) <= (thin.hardness or 0), material.name


def test_hardness_of_steels_goes_with_their_strength():
    for material in all_materials():
        if material.family is Family.STEEL:
            assert 3.0 < material.tensile_strength / material.hardness < 3.65, material.name
        assert material.surface_hardness or material.treatment not in SURFACE_HARDENED


def test_a_second_thickness_replaces_the_first():
    steel = find_material("42CrMo4")
    assert steel.at_thickness(200).at_thickness(30).hardness == pytest.approx(steel.at_thickness(30).hardness)


def test_a_section_beyond_the_table_is_weaker_and_reported():
    material, working = find_material("C45+QT").at_thickness(200), Working()
    material.report_to(working)
    assert material.yield_strength < 370
    assert "extrapolated beyond 100 mm" in working.finish(None).unverified[0]


def test_an_aisi_name_does_not_borrow_the_strength_of_its_en_cousin():
    assert find_material("AISI 4140").yield_strength < find_material("42CrMo4").yield_strength
    assert find_material("AISI 1045").tensile_strength < find_material("C45").tensile_strength
    assert find_material("AISI 316L").yield_strength < find_material("1.4404").yield_strength


def test_the_designs_own_material_comes_first():
    own = read_inputs(MaterialInput, tensile_strength="500 MPa", yield_strength="3000 kgf/cm**2").to_material("C45")
    found = Holder.model_validate({"material": "c45"}, context=DesignContext(materials={"C45": own})).material
    assert found.at_thickness(200).yield_strength == pytest.approx(294.2, abs=0.01)
    assert found.density == 7850
    assert len({found, own, Holder().material}) == 2


def test_a_field_takes_a_material_but_not_a_number():
    assert Holder(material=find_material("POM")).model_dump(mode="json") == {"material": "POM"}
    with pytest.raises(ValidationError, match="in quotes"):
        Holder(material=1045)


def test_like_keeps_what_is_not_given():
    own = read_inputs(MaterialInput, like="42CrMo4", density="7800 kg/m**3").to_material("ours")
    assert (own.name, own.density, own.at_thickness(50).yield_strength) == ("ours", 7800, 650)


def test_a_given_strength_holds_at_any_size_and_the_other_is_the_least():
    own = read_inputs(MaterialInput, like="42CrMo4", yield_strength="600 MPa").to_material("ours").at_thickness(10)
    assert (own.yield_strength, own.tensile_strength) == (600, 750)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ({"yield_strength": "300 MPa"}, "lacks tensile_strength"),
        ({"like": "C45", "yield_strength": "900 MPa"}, "above the tensile strength"),
        ({"like": "C45", "treatment": "nitrided"}, "surface hardness"),
        ({"like": "42CrMo4", "treatment": "annealed"}, "do not hold"),
        ({"family": "plastic", "tensile_strength": "50 MPa", "yield_strength": "40 MPa"}, "lacks density"),
        ({"density": "2700 kg/m**3", "tensile_strength": "200 MPa", "yield_strength": "90 MPa"}, "lacks family"),
    ],
)
def test_an_incomplete_or_contradictory_material_is_refused(table, message):
    with pytest.raises(ValidationError, match=message):
        read_inputs(MaterialInput, **table)
