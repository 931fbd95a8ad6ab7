"""The load cases of a driven machine."""

from enum import StrEnum


class Case(StrEnum):
    """A state of a machine in which its parts are checked."""

    RUNNING = "running"  # steady work: fatigue, wear and life
    START = "start"  # the motor's peak torque brings the load up to speed
    STALL = "stall"  # the load jams, against the motor's peak torque or the setting of a protective device
    HOLD = "hold"  # the motor is off, and a brake or backstop holds the load
