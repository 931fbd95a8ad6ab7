"""Schedules and diagrams as plain data. The report draws them, and writes each to a file."""

from dataclasses import dataclass
from enum import StrEnum


@dataclass(frozen=True)
class Table:
    """Figures are rounded, and in the units that the columns name."""

    title: str
    columns: tuple[str, ...]
    rows: tuple[tuple[str | float, ...], ...]
    note: str = ""


class Symbol(StrEnum):
    NETWORK = "network"
    FUSE = "fuse"
    TRANSFORMER = "transformer"
    ISOLATOR = "isolator"
    BREAKER = "breaker"
    RCD = "rcd"
    CABLE = "cable"
    STARTER = "starter"
    INVERTER = "inverter"
    MOTOR = "motor"
    LAMP = "lamp"
    SOCKET = "socket"
    CAPACITOR = "capacitor"
    EARTH = "earth"


@dataclass(frozen=True)
class Device:
    symbol: Symbol
    label: str
    detail: str = ""
    cores: int = 0  # of a cable


@dataclass(frozen=True)
class OneLine:
    """One board. Devices are listed in the direction that the power flows."""

    title: str
    incomer: tuple[Device, ...]
    bus: str
    branches: tuple[tuple[Device, ...], ...]
    neutral_earth: Device  # of the transformer
    earth: Device  # of the protective bar
    notes: tuple[str, ...] = ()
