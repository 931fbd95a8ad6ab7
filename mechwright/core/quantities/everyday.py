"""The units that most designs use, converted without pint, which takes longer to load than a shaft takes to size."""

# By the unit used inside, then by pint's spelling. The digits are pint's, so that either way gives the same float.
FACTORS: dict[str, dict[str, float]] = {
    "mm": {"um": 0.001, "µm": 0.001, "mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "inch": 25.4},
    "rad": {"deg": 0.017453292519943295, "mrad": 0.001, "rad": 1.0},
    "N": {"N": 1.0, "daN": 10.0, "kN": 1000.0, "kgf": 9.80665, "lbf": 4.4482216152605005},
    "N*mm": {
        **dict.fromkeys(["N*mm", "(N*mm)"], 1.0),
        **dict.fromkeys(["N*m", "(N*m)"], 1e3),
        **dict.fromkeys(["kN*m", "(kN*m)"], 1e6),
        **dict.fromkeys(["kgf*m", "(kgf*m)"], 9806.65),
        "lbf*in": 112.9848290276167,
        "lbf*ft": 1355.8179483314007,
    },
    "MPa": {"MPa": 1.0, "N/mm**2": 1.0, "GPa": 1000.0, "psi": 0.0068947572931683625, "ksi": 6.894757293168363},
    "W": {"W": 1.0, "kW": 1000.0, "hp": 745.6998715822701, "metric_horsepower": 735.49875},
    "rpm": {"rpm": 1.0, "1/min": 1.0, "min**-1": 1.0, "Hz": 60.0},
    "h": {"s": 1 / 3600, "min": 1 / 60, "h": 1.0, "hour": 1.0},
    "kg": {"g": 0.001, "kg": 1.0, "t": 1000.0, "lb": 0.4535923700000001},
}


def factor_to(inside: str, spelling: str) -> float | None:
    """Return the factor from a typed unit to the unit used inside, or None if it is not listed.

    Case is ignored: once the dimension is known, KN*M and IN can mean nothing else.
    """
    return next((factor for unit, factor in FACTORS.get(inside, {}).items() if unit.lower() == spelling.lower()), None)
