"""The smallest and the largest duty that each conveyor and the plant are tested at."""

DUTIES = {
    ("belt-conveyor", "small"): {"throughput": "0.5 t/h", "length": "3.8 m", "lift": "0 m", "speed": "0.5 m/s"},
    ("belt-conveyor", "large"): {
        "bulk_solid": "wheat",
        "throughput": "60 t/h",
        "length": "30 m",
        "lift": "4 m",
        "speed": "2 m/s",
    },
    ("screw-conveyor", "small"): {"throughput": "1 t/h", "length": "3 m", "lift": "0 m"},
    ("screw-conveyor", "large"): {"throughput": "32 t/h", "length": "10 m", "lift": "4.2 m"},
    ("bucket-elevator", "small"): {"throughput": "0.5 t/h", "lift": "4 m"},
    ("bucket-elevator", "large"): {"bulk_solid": "wheat", "throughput": "15 t/h", "lift": "24 m"},
    ("drag-conveyor", "small"): {"throughput": "0.6 t/h", "length": "5 m", "lift": "0 m", "speed": "0.2 m/s"},
    ("drag-conveyor", "large"): {"throughput": "6 t/h", "length": "30 m", "lift": "6 m", "speed": "0.6 m/s"},
    ("pneumatic-conveyor", "small"): {"throughput": "50 kg/h", "length": "4 m", "lift": "2.5 m"},
    ("pneumatic-conveyor", "large"): {"throughput": "5 t/h", "length": "20 m", "lift": "10 m", "temperature": "110 C"},
    ("silo", "small"): {"stored_mass": "1 t", "throughput": "1 t/h"},
    ("silo", "large"): {"stored_mass": "160 t", "throughput": "32 t/h", "diameter": "6.4 m", "wall_angle": "45 deg"},
    ("pellet-plant", "small"): {
        "output": "0.5 t/h",
        "pellet_stock": "2 d",
        "truck_load": "10 t",
        "loading_time": "1 h",
    },
    ("pellet-plant", "large"): {"output": "5 t/h", "pellet_stock": "4 d"},
}
