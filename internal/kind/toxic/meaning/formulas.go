package meaning

import "slices"

// formula is one of the guideline's formulas, as the reader looks for it.
type formula struct {
	name string
	// required and optional are the keys of its inputs, in the order in which they take their cells.
	required, optional []string
	// stepKeys are those of the derived fields that a filer may show.
	stepKeys []string
	// usualType is the type of source that it is for, unless the words name one of otherTypes.
	usualType  string
	otherTypes []string
}

var (
	controlKeys         = []string{"capture_pct", "control_pct"}
	shareAndControlKeys = []string{"share_pct", "capture_pct", "control_pct"}

	tankTypes = []string{"fixed-roof-tank", "internal-floating-roof-tank", "external-floating-roof-tank"}
)

// formulas are tried in order: of two that give the same result, the one that reads more cells comes first.
var formulas = []*formula{
	{
		name: "floating-roof",
		required: []string{
			"throughput_bbl", "clingage", "liquid_density_lb_gal", "diameter_ft", "seal_kra",
			"seal_krb", "seal_exponent", "wind_mph", "atmospheric_psia", "vapor_pressure_psia",
			"molar_mass",
		},
		optional: []string{
			"share_pct", "capture_pct", "control_pct", "columns", "column_diameter_ft",
			"fitting_factor", "seam_factor",
		},
		stepKeys:  []string{"withdrawal_lb", "rim_seal_lb", "fittings_lb", "deck_seam_lb", "voc_kg"},
		usualType: "external-floating-roof-tank",
	},
	{
		name: "fixed-roof",
		required: []string{
			"diameter_m", "liquid_height_m", "height_m", "temperature_range_c", "temperature_c",
			"absorptance", "vapor_pressure_range_psia", "vapor_pressure_psia", "molar_mass", "capacity_m3",
			"throughput_m3", "days",
		},
		optional:  shareAndControlKeys,
		stepKeys:  []string{"vapor_space_m", "turnover_factor", "voc_kg"},
		usualType: "fixed-roof-tank",
	},
	{
		name:      "loading",
		required:  []string{"saturation", "vapor_pressure_psia", "molar_mass", "temperature_c", "volume_m3"},
		optional:  shareAndControlKeys,
		stepKeys:  []string{"factor"},
		usualType: "loading",
	},
	{
		name:       "tank-degassing",
		required:   []string{"vapor_pressure_psia", "molar_mass", "diameter_m", "vapor_height_m", "temperature_c"},
		optional:   shareAndControlKeys,
		usualType:  "fixed-roof-tank",
		otherTypes: tankTypes,
	},
	{
		name:       "tank-residue",
		required:   []string{"liquid_density_kg_m3", "diameter_m", "liquid_height_m"},
		optional:   shareAndControlKeys,
		usualType:  "fixed-roof-tank",
		otherTypes: tankTypes,
	},
	{
		name:      "turnaround",
		required:  []string{"vapor_pressure_psia", "molar_mass", "volume_m3", "temperature_c"},
		optional:  shareAndControlKeys,
		usualType: "process",
	},
	{
		name:      "flare",
		required:  []string{"heating_value_mj_nm3", "flow_nm3", "factor"},
		optional:  []string{"share_pct", "control_pct"},
		stepKeys:  []string{"energy_mj"},
		usualType: "flare",
	},
	{
		name:       "stack",
		required:   []string{"concentration", "flow_nm3_min", "minutes"},
		optional:   []string{"molar_mass", "o2_reference_pct", "o2_measured_pct", "detection_limit"},
		stepKeys:   []string{"corrected_concentration", "corrected_flow_nm3_min"},
		usualType:  "process",
		otherTypes: append([]string{"wastewater-treatment", "loading"}, tankTypes...),
	},
	{
		name:      "cooling-chemical",
		required:  []string{"inlet_mg_l", "flow_m3_hr", "hours"},
		optional:  []string{"outlet_mg_l"},
		usualType: "cooling-tower",
	},
	{
		name:      "cooling-voc",
		required:  []string{"flow_m3_hr", "hours", "share_pct"},
		optional:  []string{"inlet_mg_l", "outlet_mg_l"},
		usualType: "cooling-tower",
	},
	{
		name:      "test-factor",
		required:  []string{"test_emission_kg_hr", "test_activity", "activity"},
		stepKeys:  []string{"factor"},
		usualType: "process",
	},
	{
		name:      "leaks",
		required:  []string{"count", "factor_kg_hr", "hours"},
		optional:  []string{"share_pct"},
		usualType: "equipment-leaks",
	},
	{
		name:       "domestic-factor",
		required:   []string{"factor", "activity", "share_pct"},
		optional:   controlKeys,
		usualType:  "process",
		otherTypes: []string{"wastewater-treatment"},
	},
	{
		name:      "foreign-factor",
		required:  []string{"factor", "activity"},
		optional:  controlKeys,
		usualType: "process",
	},
	{
		name:      "effluent",
		required:  []string{"concentration", "volume_m3"},
		optional:  []string{"detection_limit"},
		usualType: "wastewater",
	},
	{
		name:       "solid",
		required:   []string{"concentration", "quantity_kg"},
		optional:   []string{"detection_limit", "density_kg_m3"},
		usualType:  "solid-waste",
		otherTypes: []string{"soil"},
	},
	{
		name:      "solvent",
		required:  []string{"concentration"},
		optional:  []string{"detection_limit", "quantity_l", "quantity_kg"},
		usualType: "waste-solvent",
	},
}

// massBalance is not among the formulas, since its terms may be any in number. balance.go matches it.
const massBalance = "mass-balance"

func formulaNames() []string {
	var names []string
	for _, f := range formulas {
		names = append(names, f.name)
	}
	return append(names, massBalance)
}

// field gives the formula's own reading of a field, if it has one, and otherwise the usual one.
func (f *formula) field(key string) field {
	if own, hasOwn := fields[f.name+"."+key]; hasOwn {
		return own
	}
	return fields[key]
}

func (f *formula) isFor(sourceType string) bool {
	return sourceType == f.usualType || slices.Contains(f.otherTypes, sourceType)
}
