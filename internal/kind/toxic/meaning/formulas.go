package meaning

import (
	"slices"
)

// formula is one of the guideline's formulas, as the reader looks for it.
type formula struct {
	name string
	// needs and may are its inputs, and steps the derived fields that a filer may show.
	needs, may, steps []string
	// kind is the type of source that it is for, unless the words say that it is one of others.
	kind   string
	others []string
}

var (
	control         = []string{"capture_pct", "control_pct"}
	shareAndControl = []string{"share_pct", "capture_pct", "control_pct"}
	tank            = []string{"fixed-roof-tank", "internal-floating-roof-tank", "external-floating-roof-tank"}
)

// formulas are tried in order: of two that give the same result, the one that reads more cells comes first.
var formulas = []*formula{
	{
		name: "floating-roof",
		needs: []string{
			"throughput_bbl", "clingage", "liquid_density_lb_gal", "diameter_ft", "seal_kra",
			"seal_krb", "seal_exponent", "wind_mph", "atmospheric_psia", "vapor_pressure_psia",
			"molar_mass",
		},
		may: []string{
			"share_pct", "capture_pct", "control_pct", "columns", "column_diameter_ft",
			"fitting_factor", "seam_factor",
		},
		steps: []string{"withdrawal_lb", "rim_seal_lb", "fittings_lb", "deck_seam_lb", "voc_kg"},
		kind:  "external-floating-roof-tank",
	},
	{
		name: "fixed-roof",
		needs: []string{
			"diameter_m", "liquid_height_m", "height_m", "temperature_range_c", "temperature_c",
			"absorptance", "vapor_pressure_range_psia", "vapor_pressure_psia", "molar_mass", "capacity_m3",
			"throughput_m3", "days",
		},
		may:   shareAndControl,
		steps: []string{"vapor_space_m", "turnover_factor", "voc_kg"},
		kind:  "fixed-roof-tank",
	},
	{
		name:  "loading",
		needs: []string{"saturation", "vapor_pressure_psia", "molar_mass", "temperature_c", "volume_m3"},
		may:   shareAndControl,
		steps: []string{"factor"},
		kind:  "loading",
	},
	{
		name:   "tank-degassing",
		needs:  []string{"vapor_pressure_psia", "molar_mass", "diameter_m", "vapor_height_m", "temperature_c"},
		may:    shareAndControl,
		kind:   "fixed-roof-tank",
		others: tank,
	},
	{
		name:   "tank-residue",
		needs:  []string{"liquid_density_kg_m3", "diameter_m", "liquid_height_m"},
		may:    shareAndControl,
		kind:   "fixed-roof-tank",
		others: tank,
	},
	{
		name:  "turnaround",
		needs: []string{"vapor_pressure_psia", "molar_mass", "volume_m3", "temperature_c"},
		may:   shareAndControl,
		kind:  "process",
	},
	{
		name:  "flare",
		needs: []string{"heating_value_mj_nm3", "flow_nm3", "factor"},
		may:   []string{"share_pct", "control_pct"},
		steps: []string{"energy_mj"},
		kind:  "flare",
	},
	{
		name:   "stack",
		needs:  []string{"concentration", "flow_nm3_min", "minutes"},
		may:    []string{"molar_mass", "o2_reference_pct", "o2_measured_pct", "detection_limit"},
		steps:  []string{"corrected_concentration", "corrected_flow_nm3_min"},
		kind:   "process",
		others: append([]string{"wastewater-treatment", "loading"}, tank...),
	},
	{
		name:  "cooling-chemical",
		needs: []string{"inlet_mg_l", "flow_m3_hr", "hours"},
		may:   []string{"outlet_mg_l"},
		kind:  "cooling-tower",
	},
	{
		name:  "cooling-voc",
		needs: []string{"flow_m3_hr", "hours", "share_pct"},
		may:   []string{"inlet_mg_l", "outlet_mg_l"},
		kind:  "cooling-tower",
	},
	{
		name:  "test-factor",
		needs: []string{"test_emission_kg_hr", "test_activity", "activity"},
		steps: []string{"factor"},
		kind:  "process",
	},
	{
		name:  "leaks",
		needs: []string{"count", "factor_kg_hr", "hours"},
		may:   []string{"share_pct"},
		kind:  "equipment-leaks",
	},
	{
		name:   "domestic-factor",
		needs:  []string{"factor", "activity", "share_pct"},
		may:    control,
		kind:   "process",
		others: []string{"wastewater-treatment"},
	},
	{
		name:  "foreign-factor",
		needs: []string{"factor", "activity"},
		may:   control,
		kind:  "process",
	},
	{
		name:  "effluent",
		needs: []string{"concentration", "volume_m3"},
		may:   []string{"detection_limit"},
		kind:  "wastewater",
	},
	{
		name:   "solid",
		needs:  []string{"concentration", "quantity_kg"},
		may:    []string{"detection_limit", "density_kg_m3"},
		kind:   "solid-waste",
		others: []string{"soil"},
	},
	{
		name:  "solvent",
		needs: []string{"concentration"},
		may:   []string{"detection_limit", "quantity_l", "quantity_kg"},
		kind:  "waste-solvent",
	},
}

const massBalance = "mass-balance"

func formulaNames() (names []string) {
	for _, f := range formulas {
		names = append(names, f.name)
	}
	return append(names, massBalance)
}

func (f *formula) field(key string) field {
	if own, has := fields[f.name+"."+key]; has {
		return own
	}
	return fields[key]
}

func (f *formula) isFor(kind string) bool { return kind == f.kind || slices.Contains(f.others, kind) }
