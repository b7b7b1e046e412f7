"""Made-up projects of any size."""

import numpy as np
import pandas as pd

from tests.support.projects import SETTINGS, machine, material, save, site


def write_project(folder, sites, trip_rows, tickets=False):
    """Ten sites to a train. With `tickets`, each trip has a date and a ticket number of its own."""
    names, trains = [f"Road {n:05}" for n in range(sites)], [f"Train {n:04}" for n in range(-(-sites // 10))]
    project = {
        "settings": SETTINGS,
        "productions": [{"production": train, "process": "CIR", "mix": "FSB"} for train in trains],
        "sites": [
            site(name, trains[n // 10], amount=20000 + n, latitude=43 + n / 1000, longitude=-89.5)
            for n, name in enumerate(names)
        ],
        "materials": [
            material(name, tonnes, production=train)
            for train in trains
            for name, tonnes in (("bitumen", 4400), ("cement", 2000))
        ],
        "equipment": [machine(kind, 80, site=name) for name in names for kind in ("cold recycler", "roller", "paver")],
    }
    random = np.random.default_rng(39)
    trips = {
        "site": np.array(names)[np.arange(trip_rows) % sites],
        "trips": 1,
        "distance": random.integers(100, 4000, trip_rows) / 100,
        "unit": "mi",
        "way": random.choice(["one-way", "round-trip"], trip_rows),
        "basis": "logged",
    }
    if tickets:
        trips |= {"date": [f"2025-07-{day}" for day in random.integers(14, 19, trip_rows)]}
        trips |= {"ticket": np.arange(trip_rows) + 1_000_000}
    pd.DataFrame(trips).to_csv(save(project, folder) / "trips.csv", index=False)
    return folder
