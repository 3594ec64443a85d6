package inventory

// KindName is what an inventory's "kind" says.
const KindName = "ghg-inventory"
