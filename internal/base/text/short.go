package text

// Short gives a report's own words as Of quotes them, for a place that holds a plain string.
func Short(s string) string { return Of(s).In(English) }
