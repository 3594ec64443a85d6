// Package toxic holds the rules and the claims of a report of toxic releases, which follows the guideline
// 指定毒性化學物質及其釋放量計算指引. The formulas are in recompute/toxic.
//
// A report lists chemicals. Each chemical has sources, such as a stack or a tank, and each source has releases. A
// release is one row, for one month and by one formula; a month may have several. Sources with the same id under
// several chemicals are the same equipment, and form a source group.
//
// Most rules are of one of three sorts:
//   - The rules on the choice of method give a source group one finding at most, the most specific.
//   - A contradiction is an error, since two things that the report states cannot both be true.
//   - A doubt is a warning about a figure that is merely unlikely. It leaves alone an input that has a finding
//     already, so a doubt lists in After the rules that may report the same input.
//
// A claim is no finding. It is something lawful that lowers a total on the filer's word, such as a control efficiency.
//
// A report may have been read from a filer's own layout, in place of emitlint's forms. The reader then guesses some
// facts and fills in others, and no finding may rest on those.
//
// Start with plant.go and release.go for the report as the rules see it, and pass.go for how they report.
// Then read any rule: possible.go has the simplest. The claims start in claims.go.
package toxic
