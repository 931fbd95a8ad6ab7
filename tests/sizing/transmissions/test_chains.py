import cmath
import math

import pytest
from support.helpers import read_inputs, typed

from mechwright.core.errors import InputError
from mechwright.core.units import POWER
from mechwright.sizing.transmissions.chains.catalogue import chains
from mechwright.sizing.transmissions.chains.drive import size_chain_drive
from mechwright.sizing.transmissions.chains.inputs import ChainDriveInput
from mechwright.sizing.transmissions.chains.rating import plate_rating, roller_rating
from mechwright.sizing.transmissions.chains.teeth import SprocketTeeth, pitch_diameter

HP = typed("1 hp", POWER)
MIXER = {"power": "1 kW", "speed": "140 rpm", "chain": "12B", "strands": 1, "teeth": [19, 38]}
DRAG_CHAIN = {
    "pitch": "101.6 mm",
    "roller_diameter": "17 mm",
    "inner_width": "25.4 mm",
    "width": "55 mm",
    "plate_height": "38.1 mm",
    "breaking_load": "6000 kgf",
    "mass": "4.5 kg/m",
}


def sized(**design):
    return size_chain_drive(read_inputs(ChainDriveInput, **design))


def figures(sizing, *names):
    return [sizing.results[name].inside for name in names]


def test_shigley_example_17_5_as_transcribed():
    duty = {"power": "90 hp", "speed": "300 rpm", "service_factor": 1.3 * 1.5}
    drive = sized(**duty, chain=140, teeth=[17, 34], centre_distance="43.75 in")
    names = "design_power", "rating", "capacity", "strands", "links", "centre_distance"
    assert figures(drive, *names) == pytest.approx([175.5 * HP, 72.4 * HP, 181 * HP, 3, 76, 43.93 * 25.4], rel=1e-3)
    assert figures(drive, "lubrication") == ["oil bath"]


def test_the_06b_sprockets_of_the_cross_and_morse_catalogue():
    diameters = [SprocketTeeth(chains()["06B"], z).pitch_diameter for z in (17, 19, 25, 38, 57, 114)]
    assert diameters == pytest.approx([51.83, 57.87, 76.00, 115.35, 172.91, 345.68], rel=2e-4)


def test_a_10b_chain_has_rollers_of_10_16():
    assert (chains()["10B"].roller, chains()["10B"].inner_width) == (10.16, 9.65)


def test_the_bottle_capper_reference_design():
    drive = sized(power="99.2 W", speed="37.5 rpm", chain="#40", teeth=[16, 20], service_factor=1.3 * 1.2)
    names = "small.pitch_diameter", "large.pitch_diameter", "small.tip_diameter", "large.tip_diameter"
    # The tips are up to 0.3 mm under ANSI's, where the ISO gap would leave them too narrow.
    assert [size / 25.4 for size in figures(drive, *names)] == pytest.approx([2.5629, 3.1962, 2.8137, 3.4569], rel=5e-3)
    # On the sprocket that was bought, not the 120 mm one assumed. Ours adds the weight of the hanging run.
    assert 1.3 * 1.2 * drive.results["pull"].inside == pytest.approx(820.98 * 120 / 81.18, rel=0.005)
    assert 1 < drive.results["greatest_pull"].inside / 1214 < 1.03


def test_the_disc_cutter_reference_design():
    drive = sized(chain="35", teeth=[17, 17], centre_distance="476.25 mm")
    expected = [2.04082 * 25.4, 118, 44.25 * 25.4, 50.5 * 9.525]
    assert figures(drive, "small.pitch_diameter", "links", "length", "centre_distance") == pytest.approx(expected, 1e-5)


def test_the_conveyors_of_the_overhead_line_and_pellet_plant_reference_designs():
    line = sized(conveyor_chain=DRAG_CHAIN, teeth=[24, 24], centre_distance="24384 mm")
    assert figures(line, "links", "length", "small.pitch_diameter") == pytest.approx([2 * 252, 51206.4, 778.4], 1e-4)
    drag = sized(conveyor_chain=DRAG_CHAIN, teeth=[6, 6], centre_distance="14 m", power="1.1 kW", speed="41 rpm")
    assert drag.ok
    assert figures(drag, "links", "small.pitch_diameter") == pytest.approx([282, 203.2])
    assert drag.results["speed_ripple"].inside == pytest.approx((1 - math.cos(math.pi / 6)) * math.pi / 3)


def test_a_b_series_rating_is_on_the_safe_side_of_bhandari_as_transcribed():
    chain = chains()["10B"]
    assert 0.9 < min(plate_rating(chain, 17, 1400), roller_rating(chain, 17, 1400, 100)) / 11_670 <= 1


def distance_to_arc(point, start, middle, end):
    ratio = (end - start) / (middle - start)
    centre = start + (middle - start) * (ratio - abs(ratio) ** 2) / (2j * ratio.imag)
    if abs(cmath.phase((point - centre) / (middle - centre))) > math.pi / 2:
        return min(abs(point - start), abs(point - end))
    low, high = sorted(cmath.phase((each - centre) / (middle - centre)) for each in (start, end))
    if low <= cmath.phase((point - centre) / (middle - centre)) <= high:
        return abs(abs(point - centre) - abs(start - centre))
    return min(abs(point - start), abs(point - end))


@pytest.mark.parametrize("chain", chains().values(), ids=chains())
def test_rollers_seat_in_the_gaps_and_swing_in_and_out_freely(chain):
    for count in (6, 8, 9, 12, 19, 57, 150):
        teeth = SprocketTeeth(chain, count)
        arcs, radius = teeth.arcs(), pitch_diameter(chain.pitch, count) / 2
        seated, held = (1j * cmath.rect(radius, math.pi * turn / count) for turn in (1, 3))

        def room(centre, arcs=arcs):
            return min(distance_to_arc(centre, *arc) for arc in (arcs[-1], *arcs[:4])) - chain.roller / 2

        assert room(seated) == pytest.approx(0, abs=1e-6)
        # The gap is symmetric, so leaving is entering in reverse.
        assert min(room(held + (seated - held) * cmath.rect(1, step / 30)) for step in range(1, 32)) > 0
        assert abs(arcs[3][0]) == pytest.approx(teeth.tip_diameter / 2)
        assert cmath.phase(arcs[3][2] / arcs[3][0]) > 0
        assert teeth.shroud_diameter < teeth.root_diameter < teeth.relief_diameter < teeth.tip_diameter
        assert teeth.tip_diameter > 2 * radius


@pytest.mark.parametrize(
    ("check", "change"),
    [
        ("capacity", {"power": "3 kW"}),
        ("breaking", {"power": "0.3 kW", "speed": "10 rpm"}),
        ("chain_speed", {"speed": "3000 rpm"}),
        ("ratio", {"ratio": 2.2}),
        ("wrap", {"teeth": [19, 114], "centre_distance": "430 mm"}),
    ],
)
def test_each_check_can_fail(check, change):
    assert sized(**MIXER).ok
    assert check in [each.name for each in sized(**MIXER | change).checks if not each.ok]


def test_sprockets_that_touch_name_the_key():
    for key, value in (("links", 40), ("centre_distance", "150 mm")):
        with pytest.raises(InputError) as error:
            sized(**MIXER, **{key: value})
        assert error.value.key == key


@pytest.mark.parametrize(
    ("words", "change"),
    [
        ("cranked link", {"links": 101}),
        ("not a listed chain", {"chain": "11B"}),
        ("one strand only", {"chain": "41", "strands": 2}),
        ("comes first", {"teeth": [38, 19]}),
    ],
)
def test_contradictory_input_is_refused(words, change):
    with pytest.raises(ValueError, match=words):
        sized(**MIXER | change)
