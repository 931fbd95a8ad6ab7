import math
from dataclasses import replace

import pytest
from cadquery import Vertex
from support.helpers import read_inputs
from support.specimens import sheet_info

import mechwright
from mechwright.assemblies.mechanisms.belt_drive import belt_drive_assembly, pulleys
from mechwright.assemblies.mechanisms.chain_drive import chain_drive_assembly, sprockets
from mechwright.geometry.core.features import Row
from mechwright.outputs.drawing.checks.alike import faces_to_dimension
from mechwright.outputs.drawing.sheets.part import part_sheet
from mechwright.sizing.transmissions.belts.drive import size_belt_drive
from mechwright.sizing.transmissions.belts.inputs import BeltDriveInput
from mechwright.sizing.transmissions.chains.drive import size_chain_drive
from mechwright.sizing.transmissions.chains.inputs import ChainDriveInput

pytestmark = pytest.mark.slow


def belt_drive(belts):
    design = {"section": "SPZ", "belts": belts, "small": {"diameter": "63 mm"}, "large": {"diameter": "90 mm"}}
    return size_belt_drive(read_inputs(BeltDriveInput, **design)).dimensions


def chain_drive(strands):
    return size_chain_drive(read_inputs(ChainDriveInput, chain="08B", teeth=[9, 11], strands=strands)).dimensions


def test_a_pin_of_the_stated_size_rests_on_the_flanks_of_each_groove():
    for pulley in pulleys(belt_drive(3)):
        grooves = pulley.grooves
        for middle in grooves.middles:
            centre = Vertex.makeVertex(0, (grooves.over_rollers(9) - 9) / 2, middle)
            assert pulley.solid.distance(centre) == pytest.approx(4.5)
    assert [round(math.degrees(pulley.grooves.angle)) for pulley in pulleys(belt_drive(3))] == [34, 38]


def test_a_pulley_sheet_is_complete_and_a_false_row_is_found():
    pulley = pulleys(belt_drive(3))[1]
    assert part_sheet(pulley, sheet_info()).faults == ()
    (row,) = (feature for feature in pulley.features() if isinstance(feature, Row))
    assert faces_to_dimension(pulley.solid, [replace(row, pitch=12.5)])[1] == ["no face comes 3 times, 12.5 apart"]


def test_rollers_seat_in_each_row_of_a_sprocket_whose_sheet_is_complete():
    sprocket = sprockets(chain_drive(2))[1]
    assert sprocket.solid.isValid()
    assert part_sheet(sprocket, sheet_info()).faults == ()
    radius, turn = 12.7 / math.sin(math.pi / 11) / 2, math.pi / 11
    for z in (-13.92 / 2, 13.92 / 2):
        centre = Vertex.makeVertex(radius * math.sin(turn), radius * math.cos(turn), z)
        assert sprocket.solid.distance(centre) == pytest.approx(8.51 / 2, abs=1e-4)
    assert sprocket.blank().Area() * sprocket.thickness() > sprocket.solid.Volume()


@pytest.mark.parametrize(
    ("assemble", "drive"), [(belt_drive_assembly, belt_drive), (chain_drive_assembly, chain_drive)]
)
def test_a_drive_is_clear_until_a_wheel_is_out_of_line(assemble, drive):
    assembly = assemble(drive(1))
    mechwright.assert_clear(assembly)
    small, large, band = assembly.members
    moved = replace(small, location=small.location.moved(z=1))
    contact = replace(assembly.contacts[0], b=moved)
    with pytest.raises(AssertionError, match="overlap"):
        mechwright.assert_clear(replace(assembly, members=(moved, band), contacts=(contact,)))
    assert large.grounded
    assert not band.grounded
