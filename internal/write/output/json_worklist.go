package output

type jsonLead struct {
	File        string     `json:"file"`
	Part        string     `json:"part,omitempty"`
	Kind        string     `json:"kind"`
	Verdict     string     `json:"verdict"`
	Understated string     `json:"understated"`
	Unit        string     `json:"unit"`
	AtStake     string     `json:"at_stake,omitempty"`
	Claim       *jsonClaim `json:"claim,omitempty"`
	Change      string     `json:"change,omitempty"`
	CarbonFee   *jsonFee   `json:"carbon_fee,omitempty"`
}

type jsonChange struct {
	File   string `json:"file"`
	Part   string `json:"part,omitempty"`
	Change string `json:"change"`
	Unit   string `json:"unit"`
}

func (o Options) jsonWorklist(leads []*lead) []jsonLead {
	list := make([]jsonLead, len(leads))
	for i, l := range leads {
		list[i] = jsonLead{
			File: l.File, Part: l.Part, Kind: l.Kind, Verdict: string(l.Verdict),
			Understated: l.understated.String(), Unit: l.unit, AtStake: l.atStake(),
			CarbonFee: jsonFeeOf(feeOf(l.Report)),
		}
		if l.claim != nil {
			list[i].Claim = new(o.jsonClaim(l.claim))
		}
		if l.change != nil {
			list[i].Change = l.change.Change.String()
		}
	}
	return list
}

// atStake is the amount that a filing which passes is ranked by, in the unit of its totals. Others have none.
func (l *lead) atStake() string {
	switch {
	case l.group != passedWithStake:
		return ""
	case l.isRankedByShortfall():
		return l.understated.String()
	}
	return l.claim.AtStake.String()
}

func jsonChanges(leads []*lead) (list []jsonChange) {
	for _, l := range changes(leads) {
		list = append(list, jsonChange{l.File, l.Part, l.change.Change.String(), l.unit})
	}
	return list
}
