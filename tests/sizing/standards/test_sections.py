import pytest
from pytest import approx

from mechwright.core.errors import InputError
from mechwright.sizing.standards.sections.catalogue import find_section, sections
from mechwright.sizing.standards.sections.section import Profile
from mechwright.sizing.standards.tables import read_table


def test_every_rolled_section_has_its_published_properties():
    for row in read_table("sections_rolled"):
        section = find_section(f"{row['family']} {row['size']}")
        assert section.area / 100 == approx(float(row["area"]), rel=0.005), section.name
        assert section.strong / 1e4 == approx(float(row["strong"]), rel=0.01), section.name
        assert section.weak / 1e4 == approx(float(row["weak"]), rel=0.015, abs=0.005), section.name


@pytest.mark.parametrize(
    ("name", "published"),
    [
        ("SHS 100x100x4", (14.95, 226.35, 226.35, 362.01, 68.1)),
        ("SHS 120x120x8", (33.64, 676.88, 676.88, 1162.95, 174.58)),
        ("RHS 80x60x3", (7.81, 70.05, 44.89, 88.35, 24.14)),
        ("RHS 150x50x6", (21.63, 523.47, 87.89, 263.99, 64.77)),
        ("CHS 48.3x3", (4.27, 11.0, 11.0, 22.0, 9.11)),
        ("CHS 101.6x5", (15.17, 177.47, 177.47, 354.94, 69.87)),
    ],
)
def test_tubes_match_en_10219_as_transcribed(name, published):
    s = find_section(name)
    computed = (s.area / 100, s.strong / 1e4, s.weak / 1e4, s.torsion_constant / 1e4, s.torsion_modulus / 1e3)
    assert computed == approx(published, rel=1.5e-3)


def test_centroids_lie_where_the_catalogue_puts_them():
    assert find_section("UPN 200").bounds[0] == approx((-20.1, -100), abs=0.1)
    assert find_section("L 100x10").bounds[0] == approx((-28.2, -28.2), abs=0.1)


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("ipe120", "IPE 120"),
        ("SHS 50 x 3", "SHS 50x50x3"),
        ("chs 48,3×3.2", "CHS 48.3x3.2"),
        ("angle 50x50x5", "L 50x50x5"),
        ("UNP-100", "UPN 100"),
        ("Flat 40x10 mm", "flat 40x10"),
    ],
)
def test_names_as_shops_write_them(typed, name):
    assert find_section(typed).name == name


@pytest.mark.parametrize(
    "typed",
    ["", "HEB 100", "IPE 125", "IPE 1x", "SHS 50", "SHS 50x40x3", "RHS 40x80x3", "SHS 20x6", "CHS 300x2", "flat 9x0"],
)
def test_bad_names_are_refused(typed):
    with pytest.raises(InputError):
        find_section(typed)


@pytest.mark.parametrize("profile", Profile)
def test_each_family_is_listed_lightest_first(profile):
    areas = [round(section.area, 3) for section in sections(profile)]
    assert find_section(profile.value) is profile
    assert len(areas) > 10
    assert areas == sorted(areas)
