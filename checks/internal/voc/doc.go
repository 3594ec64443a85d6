// Package voc holds the rules of the VOC mass balance, 揮發性有機物與個別物種質量平衡計算公式說明.
//
// A report has one balance for all VOC (forms M1 to M7), and one for each single species, such as toluene
// (forms HM1 to HM7). A balance ends in F, the fugitive emission, and E, the total emission. docs/voc.md lists
// the other symbols. The arithmetic is not here but in recompute/voc; these rules check everything around it.
//
// Start with Suite, which lists the rules, and with forms.go, which describes the forms that they walk.
// Each other file holds one rule or a few related ones, or what its name says that they share.
//
// Two habits keep one mistake to one finding:
//
//   - A row gets one finding. A rule that reports a row marks it (see form.markReported), and later rules
//     pass over it. Each rule's After says which rules have the first claim on a row.
//   - A mistake that the species copy from the VOC balance, or from each other, is reported once, and the
//     finding lists the other places (see merger).
package voc
