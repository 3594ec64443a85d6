// Package ministry reads the Ministry of Environment's own inventory workbook, 溫室氣體排放量清冊表單, here called
// the form. Sheets are found by their titles and columns by their headings, since revisions of the form move them.
//
//	表一    the facility and the year                     basics.go
//	表三    the sources, and the gases ticked for each    identification.go
//	表四    each source's activity                        sources.go
//	表五    each source's gases and emissions             sources.go, gases.go
//	表六    data quality                                  quality.go
//	表七    uncertainty                                   uncertainty.go
//	表八    six small tables of sums                      summary.go, bytype.go, labelled.go
//	表十一  laboratory tests                              laboratory.go
//
// 表三 to 表七 each have a row for every source. The form's formulas carry values from one sheet to the next, such as
// the activity from 表四 to 表五. Both cells are audited: the later one becomes a copy of the report's node, or, if it
// is a text, is compared in match.go. In 表五 and 表七, each of a source's gases has a group of columns.
//
// Two things are recorded for the rules beside the report, in document.OfficialForm: the blank cell that each error
// value comes from (origins.go), and the cells that hold what a faulty formula of the form gives (faults.go).
//
// Start at Read, in ministry.go.
package ministry
