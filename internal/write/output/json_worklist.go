package output

type jsonWorkItem struct {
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

func (o Options) jsonWorklist(items []*workItem) []jsonWorkItem {
	list := make([]jsonWorkItem, len(items))
	for i, item := range items {
		list[i] = jsonWorkItem{
			File:        item.File,
			Part:        item.Part,
			Kind:        item.Kind,
			Verdict:     string(item.Verdict),
			Understated: item.understated.String(),
			Unit:        item.unit,
			AtStake:     item.atStake(),
			CarbonFee:   jsonFeeOf(feeOf(item.Report)),
		}
		if item.claim != nil {
			list[i].Claim = new(o.jsonClaim(item.claim))
		}
		if item.change != nil {
			list[i].Change = item.change.Change.String()
		}
	}
	return list
}

// atStake is the amount that ranks a passing filing, in the unit of its totals. It is empty for any other filing.
func (item *workItem) atStake() string {
	switch {
	case item.group != passedWithStake:
		return ""
	case item.isRankedByShortfall():
		return item.understated.String()
	}
	return item.claim.AtStake.String()
}

func jsonChanges(items []*workItem) []jsonChange {
	var list []jsonChange
	for _, item := range changes(items) {
		list = append(list, jsonChange{
			File:   item.File,
			Part:   item.Part,
			Change: item.change.Change.String(),
			Unit:   item.unit,
		})
	}
	return list
}
