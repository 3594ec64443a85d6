#!/usr/bin/env python3
"""Works each toxic formula out from the guideline's text, apart from the Go code, and prints worked.json."""
import json
from math import pi, sqrt


def escaping(r, capture=None):
    if r.get("control_failed") or "control_pct" not in r:
        return 1
    if capture is None:
        capture = 100 - r["vent_concentration_pct"] if "vent_concentration_pct" in r else r["capture_pct"]
    return 1 - capture * r["control_pct"] / 1e4


def result(r, key, limit=None):
    limit = r.get(limit or key + "_limit", 0)
    return limit if r[key] == "ND" else max(r[key], limit)


def concentration(r):
    return result(r, "concentration", "detection_limit")


def vapour(r, volume):
    return r["vapor_pressure_psia"] / 14.7 * r["molar_mass"] * volume / (0.0821 * (273 + r["temperature_c"]))


def stack(r, _):
    kg = {"ppm": r.get("molar_mass", 0) / 22.4e6, "mg/Nm3": 1e-6, "kg/Nm3": 1}[r["concentration_unit"]]
    return concentration(r) * kg * r["flow_nm3_min"] * r["minutes"]


def mass_balance(r, _):
    left = r["input_kg"] * r["input_pct"] / 100
    left -= sum(r[o + "_kg"] * result(r, o + "_pct") / 100 for o in ("recovered", "solid_waste", "waste_solvent", "product") if o + "_kg" in r)
    return (left - sum(r.get(f"other_{o}_kg", 0) for o in ("air", "wastewater", "fugitive"))) * escaping(r)


def flare(r, _):
    flow = r.get("flow_nm3") or pi * r["tip_radius_m"] ** 2 * r["velocity_m_s"] * 3600 * r["hours_per_day"] * r["days"]
    return r["factor"] * r["heating_value_mj_nm3"] * flow * escaping(r, 100)


def fixed_roof(r, _):
    d, p, m, t, a, q = (r[k] for k in ("diameter_m", "vapor_pressure_psia", "molar_mass", "temperature_c", "absorptance", "throughput_m3"))
    hvo = r["height_m"] - r["liquid_height_m"] + 0.01 * d
    wv = m * p / (10.731 * (1.8 * t + 19.16 * a + 491.44))
    ke = max(0, (1.296 * r["temperature_range_c"] + 56 * a) / (1.8 * t + 492) + (r["vapor_pressure_range_psia"] - 0.06) / (14.7 - p))
    n = 12 * q / r["capacity_m3"]
    standing = r["days"] * pi / 4 * (d / 0.3048) ** 2 * hvo / 0.3048 * wv * ke / (1 + 0.174 * p * hvo)
    working = 0.001 * m * p * q / 0.159 * ((180 + n) / (6 * n) if n > 36 else 1) * (0.75 if r.get("crude_oil") else 1)
    return (standing + working) * 0.454 * escaping(r)


def floating_roof(r, kind):
    d, ratio = r["diameter_ft"], r["vapor_pressure_psia"] / r["atmospheric_psia"]
    moles = (r["seal_kra"] + (r["seal_krb"] * r["wind_mph"] ** r["seal_exponent"] if r["wind_mph"] else 0)) * d
    if kind.startswith("internal"):
        moles += r.get("fitting_factor") or sum(f["count"] * f["factor"] for f in r["fittings"])
        moles += 0.14 * r["seam_factor"] * d * d if r["deck"] == "bolted" else 0
    withdrawal = 0.943 * r["throughput_bbl"] * r["clingage"] * r["liquid_density_lb_gal"] / d * (1 + r.get("columns", 0) * r.get("column_diameter_ft", 1) / d)
    return (withdrawal + moles * ratio / (1 + sqrt(1 - ratio)) ** 2 * r["molar_mass"] * (0.4 if r.get("crude_oil") else 1) / 12) * 0.45359 * escaping(r)


def cooling(r, _):
    inlet, outlet = result(r, "inlet_mg_l") if "inlet_mg_l" in r else 0.7, result(r, "outlet_mg_l") if "outlet_mg_l" in r else 0
    return (inlet - outlet) * r["flow_m3_hr"] * r["hours"] / 1000


FORMULAS = {
    "stack": stack, "mass-balance": mass_balance, "flare": flare, "fixed-roof": fixed_roof, "floating-roof": floating_roof,
    "cooling-chemical": cooling, "cooling-voc": cooling,
    "test-factor": lambda r, _: result(r, "test_emission_kg_hr") / r["test_activity"] * r["activity"],
    "domestic-factor": lambda r, _: r["factor"] * r["activity"] * escaping(r),
    "foreign-factor": lambda r, _: r["factor"] * r["activity"] * escaping(r),
    "turnaround": lambda r, _: vapour(r, r["volume_m3"]) * escaping(r),
    "leaks": lambda r, _: r["count"] * r["factor_kg_hr"] * r["hours"],
    "loading": lambda r, _: 12.46 * r["saturation"] * r["vapor_pressure_psia"] * r["molar_mass"] / (492 + 1.8 * r["temperature_c"]) * 0.454 / 3.785 * r["volume_m3"] * escaping(r),
    "tank-residue": lambda r, _: r["liquid_density_kg_m3"] * pi * r["diameter_m"] ** 2 / 4 * r["liquid_height_m"] * escaping(r),
    "tank-degassing": lambda r, _: vapour(r, pi * r["diameter_m"] ** 2 / 4 * r["vapor_height_m"]) * escaping(r),
    "effluent": lambda r, _: concentration(r) * r["volume_m3"] / 1000,
    "solid": lambda r, _: concentration(r) * r["quantity_kg"] * {"mg/L": 1e-3 / r.get("density_kg_m3", 1), "mg/kg": 1e-6, "%": 0.01}[r["concentration_unit"]],
    "solvent": lambda r, _: concentration(r) * (r["quantity_l"] * 1e-6 if r["concentration_unit"] == "mg/L" else r["quantity_kg"] / 100),
}

CONTROL = {"capture_pct": 90, "control_pct": 80}
CONTROLS = [{}, CONTROL, {**CONTROL, "control_failed": True}]
OPENING = {"vent_concentration_pct": 2.5, "control_pct": 70}
OPENINGS = [{}, OPENING, {**OPENING, "control_failed": True}]
VAPOUR = {"vapor_pressure_psia": 1.9, "molar_mass": 78.11, "temperature_c": 24, "share_pct": 35}
TESTED = {"test_date": "2024-03-01", "test_standard": "niea"}
BELOW = [{"concentration": "ND", "detection_limit": 0.4}, {"concentration": 0.1, "detection_limit": 0.4}, {"detection_limit": 0.4}]
FLOATING = {**VAPOUR, "throughput_bbl": 50000, "clingage": 0.0015, "liquid_density_lb_gal": 7.3, "diameter_ft": 80, "seal_kra": 1.6, "seal_krb": 0.3,
            "seal_exponent": 1.6, "wind_mph": 8.5, "atmospheric_psia": 14.6}
del FLOATING["temperature_c"]

# Each entry is a source type, a formula, its inputs, and the changes that take each branch.
CASES = [
    ("process", "stack", {**TESTED, "concentration": 12, "concentration_unit": "ppm", "molar_mass": 78.11, "flow_nm3_min": 95, "minutes": 30000},
     [{}, {"o2_measured_pct": 14, "o2_reference_pct": 6}, {"concentration_unit": "mg/Nm3"}, {"concentration_unit": "kg/Nm3", "concentration": 0.00002}] + BELOW),
    ("process", "test-factor", {**TESTED, "test_emission_kg_hr": 0.45, "test_activity": 7, "activity": 4400}, [{}, {"test_emission_kg_hr": "ND", "test_emission_kg_hr_limit": 0.02}]),
    ("process", "domestic-factor", {"factor": 1.2, "activity": 400, "share_pct": 55}, CONTROLS),
    ("process", "foreign-factor", {"factor": 0.36, "activity": 650}, CONTROLS),
    ("process", "turnaround", {**VAPOUR, "volume_m3": 80}, OPENINGS + [{"temperature_c": -5}]),
    ("process", "mass-balance", {**TESTED, "input_kg": 10000, "input_pct": 95}, CONTROLS + [
        {"reused_kg": 800, "reused_pct": 90, "recovered_kg": 700, "recovered_pct": 80, "solid_waste_kg": 400, "solid_waste_pct": 4, "waste_solvent_kg": 1100,
         "waste_solvent_pct": 47, "product_kg": 38000, "product_pct": "ND", "product_pct_limit": 0.5, "other_air_kg": 11, "other_wastewater_kg": 47, "other_fugitive_kg": 88}]),
    ("flare", "flare", {"factor": 0.00301, "heating_value_mj_nm3": 38, "share_pct": 20, "control_pct": 98},
     [{"flow_nm3": 22000}, {"flow_nm3": 22000, "control_failed": True}, {"tip_radius_m": 0.4, "velocity_m_s": 2.2, "hours_per_day": 5, "days": 17}]),
    ("equipment-leaks", "leaks", {"component": "valve", "leak_range": "5-1000", "count": 600, "factor_kg_hr": 0.0019, "hours": 650, "share_pct": 46, "test_date": "2024-03-01"}, [{}]),
    ("loading", "loading", {**VAPOUR, "saturation": 0.6, "volume_m3": 2200}, CONTROLS),
    ("fixed-roof-tank", "fixed-roof", {**VAPOUR, "days": 30, "diameter_m": 9, "height_m": 12, "liquid_height_m": 7, "temperature_range_c": 6, "absorptance": 0.17,
                                       "vapor_pressure_range_psia": 0.4, "throughput_m3": 1000, "capacity_m3": 650},
     CONTROLS + [{"throughput_m3": 1949}, {"throughput_m3": 1950}, {"throughput_m3": 1951}, {"throughput_m3": 5000}, {"throughput_m3": 0}, {"crude_oil": True},
                 {"temperature_range_c": 0, "absorptance": 0, "vapor_pressure_range_psia": 0}]),
    ("external-floating-roof-tank", "floating-roof", FLOATING, CONTROLS + [{"crude_oil": True}, {"wind_mph": 0, "seal_exponent": 0}, {"wind_mph": 0.5}]),
    ("internal-floating-roof-tank", "floating-roof", {**FLOATING, "wind_mph": 0, "columns": 3, "deck": "welded"},
     [{"fitting_factor": 240}, {"fitting_factor": 240, "deck": "bolted", "seam_factor": 0.2, "column_diameter_ft": 1.1},
      {"fittings": [{"name": "hatch", "count": 2, "factor": 36}, {"name": "leg", "count": 22, "factor": 7.9}], "crude_oil": True}]),
    ("fixed-roof-tank", "tank-residue", {"liquid_density_kg_m3": 880, "diameter_m": 7.5, "liquid_height_m": 0.02, "share_pct": 34}, OPENINGS),
    ("fixed-roof-tank", "tank-degassing", {**VAPOUR, "diameter_m": 9.4, "vapor_height_m": 5}, OPENINGS),
    ("cooling-tower", "cooling-chemical", {**TESTED, "inlet_mg_l": 0.023, "flow_m3_hr": 2400, "hours": 490},
     [{}, {"outlet_mg_l": 0.013}, {"outlet_mg_l": "ND", "outlet_mg_l_limit": 0.005}]),
    ("cooling-tower", "cooling-voc", {"flow_m3_hr": 1250, "hours": 530, "share_pct": 8}, [{}, {"inlet_mg_l": 0.3, "outlet_mg_l": 0.1}]),
    ("wastewater", "effluent", {**TESTED, "concentration": 0.9, "volume_m3": 14000}, [{}] + BELOW),
    ("solid-waste", "solid", {**TESTED, "concentration": 42, "quantity_kg": 22000},
     [{"concentration_unit": "mg/L", "density_kg_m3": 1200}, {"concentration_unit": "mg/kg"}, {"concentration_unit": "%"}]),
    ("waste-solvent", "solvent", {**TESTED, "concentration": 13}, [{"concentration_unit": "mg/L", "quantity_l": 4700}, {"concentration_unit": "%", "quantity_kg": 5300}]),
]

lines = []
for kind, formula, inputs, branches in CASES:
    for branch in branches:
        release = {"month": 3, "formula": formula, **inputs, **branch}
        release["release_kg"] = float(f"{FORMULAS[formula](release, kind) * release.get('share_pct', 100) / 100:.12g}")
        lines.append(json.dumps({"id": "S", "type": kind, "releases": [release]}))
print("[\n" + ",\n".join(lines) + "\n]")
