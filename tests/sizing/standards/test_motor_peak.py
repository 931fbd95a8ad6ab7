"""A motor's peak torque, against the torques in N m that Motive's catalogue prints for the Delphi series."""

import pytest

from mechwright.sizing.standards.motors import find_motor, list_motors, peak_ratio_for


@pytest.mark.parametrize(
    ("power", "poles", "printed"),
    [(7500, 4, 160.1), (1500, 4, 27.8), (5500, 2, 61.7), (550, 2, 6.2), (4000, 6, 121.8), (7500, 8, 198.96)],
)
def test_peak_torque_is_the_catalogues(power, poles, printed):
    assert find_motor(power, poles).peak_torque == pytest.approx(1000 * printed, rel=0.025)


@pytest.mark.parametrize("poles", [2, 4, 6, 8])
def test_no_motor_peaks_under_its_starting_torque(poles):
    assert all(motor.peak_ratio >= motor.starting_ratio for motor in list_motors(poles))


@pytest.mark.parametrize(
    ("power", "speed", "expected"),
    [
        (7500, 1450, 3.3),
        (7500, 1750, 3.3),  # four poles at 60 Hz
        (7500, 970, 2.1),
        (7500, 2900, 3.2),
        (7500, 60, 3.3),  # behind a reducer
        (6000, 1450, 3.3 * 7.5 / 6),  # the next motor is one of 7.5 kW
        (200_000, 1480, 2.3),
        (5, 1400, 2.8),
    ],
)
def test_a_duty_meets_the_peak_of_the_motor_that_would_drive_it(power, speed, expected):
    assert peak_ratio_for(power, speed) == pytest.approx(expected)
