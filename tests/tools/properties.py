"""Writes the physical properties of the built-in substances, and the points that test them.

    python tests/tools/properties.py

The tables come from CoolProp where it has the fluid, and otherwise from the correlations in `chemicals`.
The test points lie between the rows of the tables and come from `chemicals`, a separate source where both exist.
"""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import chemicals
from chemicals import dippr, heat_capacity, phase_change, vapor_pressure, volume
from CoolProp.CoolProp import PropsSI

ROOT = Path(__file__).resolve().parents[2]
GAS_CONSTANT = 8.314462618
GAS_TEMPERATURES = [100.0, 200.0, 300.0, 500.0, 800.0, 1200.0]
OXYGEN_IN_AIR = 0.2095

# The name in a study, in `chemicals` and in CoolProp.
SUBSTANCES = [
    ("ammonia", "ammonia", "Ammonia"),
    ("chlorine", "chlorine", "Chlorine"),
    ("hydrogen_chloride", "hydrogen chloride", "HydrogenChloride"),
    ("hydrogen_fluoride", "hydrogen fluoride", ""),
    ("hydrogen_sulphide", "hydrogen sulfide", "HydrogenSulfide"),
    ("sulphur_dioxide", "sulfur dioxide", "SulfurDioxide"),
    ("carbon_monoxide", "carbon monoxide", "CarbonMonoxide"),
    ("carbon_dioxide", "carbon dioxide", "CarbonDioxide"),
    ("phosgene", "phosgene", ""),
    ("hydrogen_cyanide", "hydrogen cyanide", ""),
    ("ethylene_oxide", "ethylene oxide", "EthyleneOxide"),
    ("hydrogen", "hydrogen", "Hydrogen"),
    ("methane", "methane", "Methane"),
    ("ethane", "ethane", "Ethane"),
    ("propane", "propane", "n-Propane"),
    ("butane", "butane", "n-Butane"),
    ("pentane", "pentane", "n-Pentane"),
    ("hexane", "hexane", "n-Hexane"),
    ("heptane", "heptane", "n-Heptane"),
    ("octane", "octane", "n-Octane"),
    ("methanol", "methanol", "Methanol"),
    ("nitrogen", "nitrogen", "Nitrogen"),
    ("oxygen", "oxygen", "Oxygen"),
    ("water", "water", "Water"),
]

Property = Callable[[float], float]


@dataclass
class Liquid:
    """The saturated liquid, in SI units."""

    source: str
    coldest: float
    critical: float
    pressure: Property
    density: Property
    latent_heat: Property
    heat_capacity: Property


def from_coolprop(fluid: str) -> Liquid:
    def saturated(output: str, temperature: float, quality: int = 0) -> float:
        return float(PropsSI(output, "T", temperature, "Q", quality, fluid))

    return Liquid(
        "CoolProp",
        PropsSI("Tmin", fluid),
        PropsSI("Tcrit", fluid),
        lambda t: saturated("P", t),
        lambda t: saturated("D", t),
        lambda t: saturated("H", t, 1) - saturated("H", t),
        # The slope of the enthalpy along the saturation line, which is what flashing needs.
        lambda t: (saturated("H", t + 0.01) - saturated("H", t)) / 0.01,
    )


def gas_heat_capacity(cas: str, temperature: float) -> float:
    row = heat_capacity.TRC_gas_data.loc[cas]
    return float(heat_capacity.TRCCp(temperature, *(row[f"a{i}"] for i in range(8))) / chemicals.MW(cas) * 1e3)


def from_chemicals(cas: str) -> Liquid:
    """The PPDS correlations of the VDI Heat Atlas."""
    molar_mass = chemicals.MW(cas) / 1e3
    p = vapor_pressure.Psat_data_VDI_PPDS_3.loc[cas]

    def density(t: float) -> float:
        if cas in volume.rho_data_VDI_PPDS_2.index:
            d = volume.rho_data_VDI_PPDS_2.loc[cas]
            return float(molar_mass / volume.volume_VDI_PPDS(t, d.Tc, d.rhoc, d.A, d.B, d.C, d.D, d.MW))
        d = volume.rho_data_Perry_8E_105_l.loc[cas]
        return float(molar_mass * dippr.EQ105(t, d.C1, d.C2, d.C3, d.C4))

    def latent_heat(t: float) -> float:
        if cas in phase_change.phase_change_data_VDI_PPDS_4.index:
            h = phase_change.phase_change_data_VDI_PPDS_4.loc[cas]
            return float(phase_change.PPDS12(t, h.Tc, h.A, h.B, h.C, h.D, h.E) / molar_mass)
        h = phase_change.phase_change_data_Perrys2_150.loc[cas]
        return float(dippr.EQ106(t, h.Tc, h.C1, h.C2, h.C3, h.C4) / molar_mass)

    def liquid_heat_capacity(t: float) -> float:
        perry = heat_capacity.Cp_data_Perry_Table_153_100
        if cas in perry.index:
            row = perry.loc[cas]
            return float(dippr.EQ100(min(t, row.Tmax), row.A, row.B, row.C, row.D, row.E) / 1e3 / molar_mass)
        ideal = gas_heat_capacity(cas, t) * molar_mass
        return float(heat_capacity.Rowlinson_Poling(t, p.Tc, chemicals.omega(cas), ideal) / molar_mass)

    return Liquid(
        "VDI Heat Atlas and Perry, through chemicals",
        p.Tm,
        p.Tc,
        lambda t: float(vapor_pressure.Wagner(t, p.Tc, p.Pc, p.A, p.B, p.C, p.D)),
        density,
        latent_heat,
        liquid_heat_capacity,
    )


def temperatures(liquid: Liquid) -> list[float]:
    """Closest near the critical point, where the properties bend."""
    low, high = max(liquid.coldest + 0.1, 0.4 * liquid.critical), 0.98 * liquid.critical
    return [round(high - (high - low) * (1 - i / 9) ** 1.4, 1) for i in range(10)]


def curve(key: str, points: list[float], of: Property, scale: float, unit: str, source: str) -> str:
    values = ", ".join(f"{of(t) / scale:.4g}".replace("e-0", "e-").replace("e+0", "e") for t in points)
    return f'  {key} = by_temperature([{", ".join(f"{t:g}" for t in points)}] K, [{values}] {unit})  source "{source}"\n'


def fuel(cas: str) -> str:
    limit = chemicals.LFL(CASRN=cas)
    if limit is None:
        return ""
    atoms = chemicals.simple_formula_parser(chemicals.search_chemical(cas).formula)
    burning = chemicals.combustion_data(atoms, Hf=chemicals.Hfg(cas))
    stoichiometric = 1 / (1 - burning.stoichiometry["O2"] / OXYGEN_IN_AIR)
    return (
        f'  lower_flammable_limit = {100 * limit:.3g} %  source "IEC 60079-20-1, through chemicals"\n'
        f'  stoichiometric = {100 * stoichiometric:.3g} %  source "From its formula"\n'
        f'  heat_of_combustion = {-burning.LHV / chemicals.MW(cas) / 1e3:.4g} MJ/kg  source "From its heat of formation, through chemicals"\n'
    )


def block(name: str, cas: str, liquid: Liquid) -> str:
    points, source = temperatures(liquid), liquid.source
    text = f"\nsubstance {name} {{\n"
    text += f'  molar_mass = {chemicals.MW(cas):.5g} g/mol  source "From its formula"\n'
    text += curve("gas_heat_capacity", GAS_TEMPERATURES, lambda t: gas_heat_capacity(cas, t), 1e3, "kJ/kg/K", "TRC tables, through chemicals")
    text += f'  critical_temperature = {liquid.critical:.5g} K  source "{source}"\n'
    text += curve("vapour_pressure", points, liquid.pressure, 1e5, "bar", source)
    text += curve("liquid_density", points, liquid.density, 1, "kg/m^3", source)
    text += curve("heat_of_vaporisation", points, liquid.latent_heat, 1e3, "kJ/kg", source)
    text += curve("liquid_heat_capacity", points, liquid.heat_capacity, 1e3, "kJ/kg/K", source)
    if liquid.pressure(points[0]) > 101325:
        text += f'  heat_of_fusion = {chemicals.Hfus(cas) / chemicals.MW(cas):.4g} kJ/kg  source "CRC Handbook, through chemicals"\n'
    return text + fuel(cas) + "}\n"


def main() -> None:
    blocks = "qra 1\n\n# Written by tests/tools/properties.py. The hazards of these substances are in substances.qra.\n"
    checks = "substance,temperature_k,vapour_pressure_pa,liquid_density_kg_m3,heat_of_vaporisation_j_kg\n"
    for name, common_name, fluid in SUBSTANCES:
        cas = chemicals.CAS_from_any(common_name)
        second = from_chemicals(cas)
        liquid = from_coolprop(fluid) if fluid else second
        blocks += block(name, cas, liquid)
        points = temperatures(liquid)
        for t in ((points[i] + points[i + 1]) / 2 for i in (1, 3, 5)):
            checks += f"{name},{t:.2f},{second.pressure(t):.5g},{second.density(t):.5g},{second.latent_heat(t):.5g}\n"
    (ROOT / "crates/qra-compiler/builtin/properties.qra").write_text(blocks)
    (ROOT / "tests/data/properties.csv").write_text(checks)


if __name__ == "__main__":
    main()
