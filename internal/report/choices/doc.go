// Package choices holds only a test, which reads the program's own source. It fails where code compares a field with
// a choice that the field's schema lacks, as in
//
//	gas.Child("gas").Is("PFC") // The schema has "PFCs".
//
// Such a comparison compiles and is simply never true, so only a case that needs that very choice would notice it.
//
// source_test.go type-checks the module, flow_test.go finds where a value comes from, and choices_test.go judges the
// comparisons. testdata/ghg/planted.go has one mistake of each form that is caught.
package choices
