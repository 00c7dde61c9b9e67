"""Compares the cloud model, and SLAB, with the field trials, and rewrites the figures in docs/validation.md.

    python tests/tools/validate.py ARCS.csv

ARCS.csv holds the reference arcs, in the columns of tests/data/further_arcs.csv. It needs a release build of qra
and the packages `numpy` and `slabx`.
"""

import csv
import json
import math
import subprocess
import sys
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy
from slabx.core.plume import run_dispersion
from slabx.core.source import EvaporatingPool, HorizontalJet
from slabx.post.concentration import concentration_field
from slabx.submodels.atmosphere import Atmosphere
from slabx.thermo.base import LegacyThermo, Substance, water_backend

ROOT = Path(__file__).resolve().parents[2]
START, END = "<!-- Written by validate.py -->\n", "<!-- End of what validate.py writes -->\n"

# Molar mass, heat capacities of vapour and liquid, heat of vaporisation, boiling point and liquid density, in SI units.
SO2 = (0.064066, 622.0, 1331.0, 386500.0, 263.0, 1462.0)
LNG = (0.01812, 2238.0, 3348.5, 511900.0, 111.6, 438.5)
AMMONIA = (0.01703, 2190.0, 4490.0, 1.37e6, 239.7, 682.8)
FREON = (0.0578, 610.0, 970.0, 165000.0, 243.4, 1520.0)
CHLORINE = (0.070906, 498.1, 926.3, 287840.0, 239.1, 1574.0)


@dataclass(frozen=True)
class Deck:
    """A trial as SLAB takes it. With no source temperature, it is a boiling pool."""

    substance: tuple[float, float, float, float, float, float]
    rate: float
    duration: float
    area: float
    source_temperature: float | None
    liquid: float
    height: float
    wind: float
    wind_height: float
    classes: str
    roughness: float
    air_temperature: float
    humidity: float
    receptor: float


def prairie_grass(rate: float, wind: float, classes: str) -> Deck:
    # The gas leaves at about the speed of the wind.
    return Deck(SO2, rate, 600, rate / (2.7 * wind), 288.15, 0, 0.46, wind, 2, classes, 0.006, 288.15, 70, 1.5)


DECKS = {
    "PG11": prairie_grass(0.0959, 7.61, "C"),
    "PG22": prairie_grass(0.0484, 7.39, "D"),
    "PG29": prairie_grass(0.0415, 3.94, "DE"),
    "BU8": Deck(LNG, 116.93, 107, 1375.56, None, 0, 0, 1.8, 2, "E", 0.0002, 306.0, 4.5, 1.0),
    "DT4": Deck(AMMONIA, 96.7, 381, 1.21, 239.7, 0.804, 0.79, 4.5, 2, "E", 0.003, 305.6, 21.3, 1.0),
    "TC45": Deck(FREON, 10.67, 455, 3.14, 286.3, 0, 0, 2.3, 10, "E", 0.01, 286.3, 100, 0.4),
    "PG7": prairie_grass(0.0899, 4.44, "B"),
    "PG35": prairie_grass(0.0388, 1.8, "E"),
    "TC47": Deck(FREON, 10.22, 465, 3.14, 287.5, 0, 0, 1.5, 10, "F", 0.01, 287.5, 97.4, 0.4),
    "JR7": Deck(CHLORINE, 259, 33.3, 0.32, 239.1, 0.828, 1.0, 4.0, 2, "E", 0.0005, 290, 50, 0.3),
}


@dataclass(frozen=True)
class Arc:
    trial: str
    distance: str
    averaging: str
    unit: str
    measured: float
    qra: float
    slab: float


@cache
def measures(trial: str) -> dict[str, float]:
    command = [f"{ROOT}/target/release/qra", "run", "--json", f"{ROOT}/tests/trials/{trial}.qra"]
    results = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    return {name: measure["nominal"] for name, measure in results["measures"].items()}


@cache
def slab_peaks(deck: Deck, stability: str, averaging: float) -> tuple[list[float], list[float]]:
    """Distances, and the highest share by volume at each."""
    substance = Substance("gas", *deck.substance)
    air = Atmosphere(
        u_ref=deck.wind, z_ref=deck.wind_height, T=deck.air_temperature, rh=deck.humidity, z0=deck.roughness,
        stability=stability,
    )
    flow = {"substance": substance, "rate": deck.rate, "area": deck.area, "duration": deck.duration}
    if deck.source_temperature is None:
        source = EvaporatingPool(**flow)
    else:
        source = HorizontalJet(**flow, liquid_fraction=deck.liquid, T_source=deck.source_temperature, height=deck.height)
    cloud, _ = run_dispersion(source, air, LegacyThermo(substance), water_backend(), x_max=12000.0)
    field = concentration_field(cloud, air, z=deck.receptor, t_avg=averaging, t_release=deck.duration)
    return [float(x) for x in field.x], [float(peak) for peak in field.peak]


def slab(deck: Deck, distance: float, averaging: float, unit: str) -> float:
    logarithms = []
    for stability in deck.classes:
        distances, peaks = slab_peaks(deck, stability, averaging)
        logarithms.append(float(numpy.interp(distance, distances, numpy.log(numpy.maximum(peaks, 1e-30)))))
    density = 101325 * deck.substance[0] / (8.314462618 * deck.air_temperature)
    return 1e6 * math.exp(sum(logarithms) / len(logarithms)) * (1 if unit == "ppm" else density)


def read(path: Path) -> list[Arc]:
    arcs = []
    for row in csv.DictReader(path.read_text().splitlines()):
        trial, distance, averaging, unit = row["trial"], row["distance_m"], row["averaging_time_s"], row["unit"]
        ours = measures(trial)[f"at_{distance}_over_{averaging}"]
        theirs = slab(DECKS[trial], float(distance), float(averaging), unit)
        arcs.append(Arc(trial, distance, averaging, unit, float(row["concentration"]), ours, theirs))
    return arcs


def scores(title: str, ratios: list[float]) -> str:
    within = sum(0.5 <= ratio <= 2 for ratio in ratios)
    bias = math.exp(sum(map(math.log, ratios)) / len(ratios))
    variance = math.exp(sum(math.log(ratio) ** 2 for ratio in ratios) / len(ratios))
    return f"| {title} | {within} of {len(ratios)}, {100 * within / len(ratios):.0f} % | {bias:.2f} | {variance:.2f} |\n"


def tables(reference: list[Arc], further: list[Arc]) -> str:
    text = "\n| Arcs and model | Within a factor of two | Geometric bias | Geometric variance |\n|---|---|---|---|\n"
    for title, arcs in [("Reference", reference), ("Further", further)]:
        text += scores(f"{title}, qra", [arc.qra / arc.measured for arc in arcs])
        text += scores(f"{title}, SLAB", [arc.slab / arc.measured for arc in arcs])
    for stability in "DE":
        forced = [
            measures("PG29")[f"in_{stability}_at_{arc.distance}"] if arc.trial == "PG29" else arc.qra for arc in reference
        ]
        ratios = [value / arc.measured for value, arc in zip(forced, reference)]
        text += scores(f"Reference, qra, with PG29 in class {stability}", ratios)
    text += "\n![Predicted over measured, for each arc](validation.svg)\n\n"
    text += "| Trial | Arc (m) | Averaged over (s) | qra over measured | SLAB over measured |\n|---|---|---|---|---|\n"
    for arc in reference + further:
        ratios = [arc.qra / arc.measured, arc.slab / arc.measured]
        cells = [f"{ratio:.2f}" if 0.5 <= ratio <= 2 else f"**{ratio:.2f}**" for ratio in ratios]
        text += f"| {arc.trial} | {arc.distance} | {arc.averaging} | {' | '.join(cells)} |\n"
    return text + "\n"


def plot(arcs: list[Arc]) -> str:
    def y(ratio: float) -> float:
        return 160 - 120 * math.log10(min(max(ratio, 0.07), 14))

    step = 780 / len(arcs)
    parts = [
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 860 350" font-family="sans-serif" font-size="12">',
        '<rect width="860" height="350" fill="white"/>',
        f'<rect x="60" y="{y(2):.1f}" width="780" height="{y(0.5) - y(2):.1f}" fill="#dcf0e6"/>',
        '<text transform="translate(16 160) rotate(-90)" text-anchor="middle">Predicted over measured</text>',
        '<text x="450" y="340" text-anchor="middle">Filled: qra. Open: SLAB. The arcs of a trial go outwards.</text>',
    ]
    for ratio in [0.1, 0.5, 1, 2, 10]:
        parts.append(f'<path d="M60 {y(ratio):.1f}H840" stroke="#999"/>')
        parts.append(f'<text x="54" y="{y(ratio) + 4:.1f}" text-anchor="end">{ratio}</text>')
    for index, arc in enumerate(arcs):
        x = 60 + step * (index + 0.5)
        if index == 0 or arcs[index - 1].trial != arc.trial:
            parts.append(f'<path d="M{x - step / 2:.1f} 20V320" stroke="#ccc"/>')
            parts.append(f'<text x="{x:.1f}" y="316">{arc.trial}</text>')
        parts.append(f'<circle cx="{x:.1f}" cy="{y(arc.slab / arc.measured):.1f}" r="4" fill="none" stroke="#be3c00"/>')
        parts.append(f'<circle cx="{x:.1f}" cy="{y(arc.qra / arc.measured):.1f}" r="4" fill="#005aa0"/>')
    return "\n".join([*parts, "</svg>\n"])


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    reference, further = read(Path(sys.argv[1])), read(ROOT / "tests/data/further_arcs.csv")
    page = ROOT / "docs/validation.md"
    before, rest = page.read_text().split(START)
    page.write_text(before + START + tables(reference, further) + END + rest.split(END)[1])
    (ROOT / "docs/validation.svg").write_text(plot(reference + further))


if __name__ == "__main__":
    main()
