"""Cam designs shared by the tests, and the laws of motion as the textbooks write them."""

import math

from mechwright.sizing.transmissions.cams.inputs import CamInput
from mechwright.sizing.transmissions.cams.laws import MotionLaw
from support.helpers import read_inputs

# The lift cam of the bottle capper reference design.
CAPPER = {
    "roller_radius": "15 mm",
    "speed": "40 rpm",
    "load": "450 N",
    "follower_mass": "3 kg",
    "segments": [
        {"motion": "rise", "angle": "108 deg", "lift": "40 mm", "law": "cycloidal"},
        {"motion": "dwell", "angle": "144 deg"},
        {"motion": "fall", "angle": "108 deg", "lift": "40 mm", "law": "cycloidal"},
    ],
}
# Its rise and fall differ, so that a mirrored cam does not pass for the right one.
LOPSIDED = CAPPER | {
    "segments": [
        {"motion": "rise", "angle": "90 deg", "lift": "25 mm", "law": "cycloidal"},
        {"motion": "dwell", "angle": "50 deg"},
        {"motion": "fall", "angle": "150 deg", "lift": "25 mm", "law": "3-4-5"},
        {"motion": "dwell", "angle": "70 deg"},
    ]
}


def lopsided_lift(degrees):
    rise, fall = min(degrees / 90, 1), min(max((degrees - 140) / 150, 0), 1)
    return 25 * (rise - math.sin(math.tau * rise) / math.tau) - 25 * (10 * fall**3 - 15 * fall**4 + 6 * fall**5)


def design(base=CAPPER, **changes):
    """A change to None takes the key out."""
    return read_inputs(CamInput, **{key: value for key, value in (base | changes).items() if value is not None})


def random_design(chance):
    """Anywhere in the stated range, as typed."""

    def between(low, high):
        return math.exp(chance.uniform(math.log(low), math.log(high)))

    def sometimes(share, **keys):
        return keys if chance.random() < share else {}

    kind = chance.choice(["plate", "plate", "grooved", "barrel"])
    follower = chance.choice(["roller", "oscillating", "flat"] if kind == "plate" else ["roller", "oscillating"])
    lift = round(between(0.5, 300), 1)
    up, down = [("rise", lift)], [("fall", lift)]
    rest, halves = [("dwell", 0)], [("fall", lift / 2), ("dwell", 0), ("fall", lift / 2)]
    motions = chance.choice([up + down, up + rest + down + rest, down + up + rest, up + halves, 2 * (up + rest + down)])
    shares = [chance.uniform(1, 3) if height else between(0.1, 8) for _, height in motions]
    segments = [
        {"motion": motion, "angle": f"{360 * share / sum(shares):.4f} deg"}
        | ({"lift": f"{height:.3f} mm", "law": chance.choice(list(MotionLaw)).value} if height else {})
        for (motion, height), share in zip(motions, shares, strict=True)
    ]
    typed = {
        "type": kind,
        "follower": follower,
        "speed": f"{between(1, 3000 / math.sqrt(lift)):.1f} rpm",
        "load": f"{chance.choice([1, 1, 1, 0, -0.3]) * between(1, 20_000):.0f} N",
        "follower_mass": f"{between(0.05, 100):.2f} kg",
        "rotation": chance.choice(["clockwise", "anticlockwise"]),
        "segments": segments,
    }
    typed |= sometimes(0.3, keyway_angle=f"{chance.randrange(360)} deg")
    typed |= sometimes(0.2, prime_radius=f"{between(20, 500):.1f} mm")
    typed |= sometimes(0.1, bore=f"{chance.choice([12, 20, 30, 50, 80])} mm")
    if follower != "flat":
        typed |= sometimes(0.4, roller_radius=f"{between(5, 100):.1f} mm")
        typed |= sometimes(0.3, max_pressure_angle=f"{chance.uniform(15, 50):.0f} deg")
    if follower == "roller" and kind != "barrel":
        typed |= sometimes(0.5, offset=f"{chance.uniform(-0.6, 0.6) * lift:.1f} mm")
    if follower == "oscillating":
        arm = min(between(1, 6) * max(lift, 40), 1500)
        typed |= sometimes(0.3, arm="leading") | sometimes(0.5, arm_length=f"{arm:.0f} mm")
        if "arm_length" in typed and kind != "barrel":
            typed |= sometimes(0.5, pivot_distance=f"{min(arm * chance.uniform(1, 1.5), 2000):.0f} mm")
    if kind == "plate":
        typed |= sometimes(0.2, width=f"{between(4, 80):.0f} mm") | sometimes(0.15, closure="load")
    return typed
