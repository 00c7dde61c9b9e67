"""Times the peers for benchmark.py, and prints the seconds of each as JSON. Starting Python is not counted."""

import json
import math
import statistics
import timeit

import numpy
import pandas
from chama.simulation import GaussianPuff, Grid, Source
from SALib.analyze import sobol as analysis
from SALib.sample import sobol as sampling
from slabx.core.plume import run_dispersion
from slabx.core.source import HorizontalJet
from slabx.submodels.atmosphere import Atmosphere
from slabx.thermo.base import LegacyThermo, Substance, water_backend
from validate import AMMONIA


def puffs() -> None:
    """A puff each second, seen every ten, as chama does by default."""
    side = numpy.linspace(-500, 500, 101)
    weather = pandas.DataFrame({"Wind Direction": [0], "Wind Speed": [5], "Stability Class": ["D"]}, index=[0])
    GaussianPuff(Grid(side, side, [1.0]), Source(0, 0, 1, 20), weather, tend=300, density_eff=1.225)


def dense_cloud() -> None:
    """97 kg/s of ammonia for 381 s in D5, with the jet of the trial Desert Tortoise 4, to 30 km."""
    substance = Substance("ammonia", *AMMONIA)
    air = Atmosphere(u_ref=5, z_ref=10, T=288.15, rh=70, z0=0.25, stability="D")
    source = HorizontalJet(substance=substance, rate=97, area=1.21, duration=381, liquid_fraction=0.8, T_source=239.7, height=1)
    run_dispersion(source, air, LegacyThermo(substance), water_backend(), x_max=30000.0)


def sobol() -> None:
    problem = {"num_vars": 3, "names": ["x", "y", "z"], "bounds": [[-math.pi, math.pi]] * 3}
    x, y, z = sampling.sample(problem, 65536, calc_second_order=False, seed=1).T
    outputs = numpy.sin(x) + 7 * numpy.sin(y) ** 2 + 0.1 * z**4 * numpy.sin(x)
    analysis.analyze(problem, outputs, calc_second_order=False, seed=1)


if __name__ == "__main__":
    works = {"chama": puffs, "slabx": dense_cloud, "SALib": sobol}
    print(json.dumps({name: statistics.median(timeit.repeat(work, number=1, repeat=3)) for name, work in works.items()}))
