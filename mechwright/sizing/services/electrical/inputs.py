"""The inputs of an electrical design."""

from collections.abc import Mapping
from enum import StrEnum
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import (
    ActivePower,
    ApparentPower,
    Count,
    Current,
    FaultCurrent,
    Frequency,
    Inputs,
    JouleIntegral,
    Length,
    Number,
    ReactivePower,
    ResidualCurrent,
    Resistivity,
    Run,
    SectionArea,
    Temperature,
    Voltage,
)
from mechwright.sizing.services.names import Name

MOST_PARALLEL = 16
LARGEST_MINIATURE = 125  # A
Side = Annotated[Run, Field(ge=1000, le=1e6)]


class LoadType(StrEnum):
    MOTOR = "motor"
    LIGHTING = "lighting"
    SOCKETS = "sockets"


class Starter(StrEnum):
    DIRECT = "direct"
    STAR_DELTA = "star-delta"
    SOFT = "soft"
    INVERTER = "inverter"


class Installation(StrEnum):
    TRAY = "tray"
    LADDER = "ladder"
    CONDUIT = "conduit"
    BURIED = "buried"

    @property
    def enclosed(self) -> bool:
        return self in (Installation.CONDUIT, Installation.BURIED)


class Insulation(StrEnum):
    PVC = "pvc"
    XLPE = "xlpe"


class Curve(StrEnum):
    B = "b"
    C = "c"
    D = "d"


class CircuitInput(Inputs):
    """A cable, and the devices that protect it."""

    length: Run = Field(default=10_000.0, ge=500, le=2e6, description="Length of the cable")
    installation: Installation = Field(
        default=Installation.TRAY, description="Installation: tray, ladder, conduit or buried"
    )
    grouped: Count | None = Field(
        default=None,
        ge=1,
        le=20,
        description="Number of cables that touch, with its own; left out, a tray holds all circuits",
    )
    section: SectionArea | None = Field(
        default=None, ge=1.5, le=300, description="Cross-section of each core; left out, sized"
    )
    parallel: Count | None = Field(
        default=None,
        ge=1,
        le=MOST_PARALLEL,
        description="Number of cables in parallel; left out, one of a given section, or else sized",
    )
    conduit_bore: Length | None = Field(
        default=None, ge=5, le=500, description="Conduit bore for each cable; left out, sized"
    )
    max_drop: Number | None = Field(
        default=None,
        ge=0.001,
        le=0.15,
        description="Permitted drop from the transformer; left out 0.05, lighting 0.03, main 0.01",
    )
    breaker: Current | None = Field(
        default=None, ge=0.5, le=6300, description="Rating or setting of the breaker; left out, sized"
    )
    curve: Curve | None = Field(default=None, description="Tripping curve of a miniature breaker: b, c or d")
    magnetic: Current | None = Field(default=None, ge=1, le=1e5, description="Setting of a moulded-case breaker")
    breaking_capacity: FaultCurrent | None = Field(
        default=None, ge=1000, le=2e5, description="Breaking capacity; left out, sized"
    )
    let_through: JouleIntegral | None = Field(
        default=None,
        ge=100,
        le=1e11,
        description="Let-through of the breaker, at the board's fault current; left out, typical",
    )
    rcd: ResidualCurrent | None = Field(
        default=None, ge=0.006, le=30, description="Residual current that trips the RCD"
    )
    rcd_rating: Current | None = Field(default=None, ge=1, le=6300, description="The load that the RCD may carry")

    @model_validator(mode="after")
    def _the_circuit_is_possible(self) -> Self:
        if self.curve and self.magnetic:
            raise InputError("a breaker with a curve has no setting", key="magnetic", remedy="Give only one of them.")
        if self.curve and (self.breaker or 0) > LARGEST_MINIATURE:
            raise InputError(f"curves end at {LARGEST_MINIATURE} A", key="curve", remedy="Give magnetic instead.")
        if self.conduit_bore and not self.installation.enclosed:
            raise InputError("the cable is in no conduit", key="conduit_bore", remedy='Set installation = "conduit".')
        return self


class LoadInput(CircuitInput):
    name: Name = Field(description="Name in the schedule")
    type: LoadType = Field(description="Type of load: motor, lighting or sockets")
    power: ActivePower = Field(
        ge=1, le=1e6, description="Power of each: at a motor's shaft, or drawn by a lamp or from a socket"
    )
    count: Count = Field(
        default=1, ge=1, le=100_000, description="Number of these loads. Each motor gets a circuit; the others share"
    )
    length: Run = Field(ge=500, le=2e6, description="Length of each circuit's cable, to its far end")
    starter_type: Starter | None = Field(
        default=None,
        alias="starter",
        description="Starter: direct, star-delta, soft or inverter; left out, by the power",
    )
    efficiency: Number | None = Field(
        default=None, ge=0.2, le=1, description="Efficiency; left out, IE2 for a motor, or else 1"
    )
    power_factor: Number | None = Field(default=None, ge=0.3, le=1, description="Power factor; left out, typical")
    phases: Count | None = Field(
        default=None, ge=1, le=3, description="Phases of each lamp or socket, 1 or 3; left out, 1 up to 3.7 kW"
    )
    circuits: Count | None = Field(
        default=None, ge=1, le=1000, description="Number of circuits that the lamps or sockets share"
    )
    simultaneity: Number | None = Field(
        default=None, ge=0.05, le=1, description="The share in use on one circuit; left out 1, and 0.8 for sockets"
    )
    diversity: Number = Field(
        default=1.0, ge=0.05, le=1, description="The share of its circuits' load that the board sees"
    )

    @model_validator(mode="after")
    def _every_key_applies(self) -> Self:
        if self.type is LoadType.MOTOR:
            for key in (key for key in ("phases", "circuits", "simultaneity") if getattr(self, key)):
                raise InputError("each motor has one three-phase circuit", key=key, remedy="Leave it out.")
        elif self.starter_type:
            raise InputError("only a motor has one", key="starter", remedy="Leave it out.")
        if self.phases == 2:
            raise InputError("2 is not a choice here", key="phases", remedy="Give 1 or 3.")
        if (self.circuits or 1) > self.count:
            raise InputError("there are more circuits than lamps or sockets", key="circuits", remedy="Raise count.")
        return self


class CapacitorInput(CircuitInput):
    target: Number = Field(default=0.95, ge=0.3, le=1, description="The least power factor of each board")
    steps: Count = Field(default=6, ge=1, le=16, description="Greatest number of steps that a bank is switched in")
    rating: ReactivePower | None = Field(default=None, ge=0, le=3e6, description="Rating of each bank; left out, sized")


class LightningInput(Inputs):
    flash_density: Number = Field(default=8.0, ge=0.01, le=100, description="Strikes on each km2 in a year")
    risk_factor: Number = Field(
        default=10.0,
        ge=0.1,
        le=1000,
        description="Product of the factors for construction, contents, occupancy and loss",
    )
    rod_height: Run = Field(
        default=3000.0, ge=300, le=20_000, description="Height of the air terminals, above the roof"
    )
    radius: Run | None = Field(
        default=None,
        ge=2000,
        le=150_000,
        description="Radius that one terminal protects; left out, by the rolling sphere",
    )
    terminals: Count | None = Field(
        default=None, ge=1, le=200_000, description="Number of terminals in an even grid; left out, sized"
    )


class ElectricalInput(Inputs):
    starter: ClassVar[Mapping[str, object]] = {
        "loads": [
            {"name": "press", "type": "motor", "power": "30 kW", "length": "25 m"},
            {"name": "conveyor", "type": "motor", "power": "2.2 kW", "count": 2, "length": "40 m"},
            {"name": "lamps", "type": "lighting", "power": "120 W", "count": 18, "length": "45 m"},
            {"name": "sockets", "type": "sockets", "power": "1 kW", "count": 9, "length": "30 m"},
        ],
    }

    voltage: Voltage = Field(default=400.0, ge=200, le=690, description="Voltage between lines")
    frequency: Frequency = Field(default=50.0, description="Mains frequency: 50 or 60 Hz")
    reserve: Number = Field(default=0.2, ge=0, le=2, description="Reserve for growth, as a fraction of the demand")
    insulation: Insulation = Field(default=Insulation.PVC, description="Insulation of the copper cables: pvc or xlpe")
    ambient: Temperature = Field(default=40.0, ge=10, le=60, description="Temperature of the air round the cables")
    soil_temperature: Temperature = Field(
        default=25.0, ge=10, le=50, description="Temperature of the soil round buried ducts"
    )
    board_temperature: Temperature = Field(
        default=50.0, ge=20, le=60, description="Temperature of the air round the busbars"
    )
    max_start_drop: Number = Field(default=0.15, ge=0.01, le=0.4, description="Permitted drop at a motor that starts")
    max_board_dip: Number = Field(
        default=0.1, ge=0.005, le=0.3, description="Permitted dip at the board, while one motor starts"
    )
    network_fault_power: ApparentPower = Field(
        default=5e8, ge=1e6, le=1e10, description="Fault power of the network; ask the utility"
    )
    transformer: ApparentPower | None = Field(
        default=None, ge=5000, le=4e6, description="Rating of each transformer; left out, sized"
    )
    transformers: Count | None = Field(
        default=None,
        ge=1,
        le=100,
        description="Number of transformers, each with a board; left out, one of a given rating, or else sized",
    )
    secondary_voltage: Voltage | None = Field(
        default=None, ge=200, le=760, description="Voltage at no load; left out, voltage"
    )
    impedance_voltage: Number | None = Field(
        default=None, ge=0.02, le=0.12, description="Impedance voltage as a fraction; left out, usual"
    )
    load_loss: ActivePower | None = Field(
        default=None, ge=10, le=1e5, description="Load loss of a transformer; left out, typical"
    )
    busbar: str | None = Field(default=None, max_length=20, description='Busbar of a phase, as "80x10" or "2x80x10"')
    soil_resistivity: Resistivity = Field(
        default=100.0, ge=1, le=5000, description="Resistivity of the soil; measure it at the site"
    )
    touch_voltage: Voltage = Field(
        default=50.0, ge=12, le=50, description="Greatest voltage that a fault may leave on exposed metal"
    )
    earth_rods: Count | None = Field(
        default=None, ge=1, le=500, description="Number of earth rods, 3 m long and 6 m apart; left out, sized"
    )
    building: tuple[Side, ...] | None = Field(
        default=None,
        min_length=3,
        max_length=3,
        description="Size of the building, [length, width, height], for the lightning risk",
    )
    loads: tuple[LoadInput, ...] = Field(min_length=1, max_length=200, description="Loads that the supply feeds")
    main: CircuitInput = Field(default_factory=CircuitInput, description="Circuit from each transformer to its board")
    capacitors: CapacitorInput = Field(default_factory=CapacitorInput, description="A switched bank on each board")
    lightning: LightningInput = Field(
        default_factory=LightningInput, description="Lightning protection, which needs building"
    )

    @model_validator(mode="after")
    def _the_supply_is_possible(self) -> Self:
        if self.frequency not in (50, 60):
            raise InputError(
                f"{self.frequency:g} Hz is not a mains frequency", key="frequency", remedy="Give 50 or 60 Hz."
            )
        names = [load.name.casefold() for load in self.loads]
        for load in (load for load in self.loads if names.count(load.name.casefold()) > 1):
            raise InputError(f"two are named '{load.name}'", key="loads", remedy="Give each its own name.")
        if self.secondary_voltage and not 1 <= self.secondary_voltage / self.voltage <= 1.11:
            raise InputError("it does not suit voltage", key="secondary_voltage", remedy="It is 0 to 11 % higher.")
        if self.main.curve:
            cause = "a miniature breaker cannot wait for those after it"
            raise InputError(cause, key="main.curve", remedy="Give main.magnetic, or leave this out.")
        if self.load_loss and not self.transformer:
            raise InputError("it needs transformer", key="load_loss", remedy="Give the rating that it belongs to.")
        if self.lightning.model_fields_set and not self.building:
            raise InputError("it has no effect without building", key="lightning", remedy="Give building.")
        return self
