package emitlint_test

import (
	"fmt"
	"log"
	"os"

	"github.com/emitlint/emitlint"
)

func ExampleCheck() {
	file, err := os.Open("testdata/examples/coating-q3.csv")
	if err != nil {
		log.Fatal(err)
	}
	defer file.Close()

	report, err := emitlint.Check(file, emitlint.Options{Lang: "en"})
	if err != nil {
		fmt.Println("unreadable:", err)
		return
	}
	fmt.Println("passed:", report.Passed)
	for _, f := range report.Findings {
		fmt.Println(f.Place, f.Rule, f.Stated, f.Expected)
	}
	// Output:
	// passed: false
	// D7 arithmetic/derived-value 219.38 2193.75
	// F8 data-age/content 2019-06-20
}

func ExampleClaim() {
	file, err := os.Open("testdata/examples/oxidiser-q3.json")
	if err != nil {
		log.Fatal(err)
	}
	defer file.Close()

	report, err := emitlint.Check(file, emitlint.Options{})
	if err != nil {
		fmt.Println("unreadable:", err)
		return
	}
	fmt.Println("passed:", report.Passed)
	for _, c := range report.Claims {
		fmt.Println(c.Path, "takes", c.AtStake, c.Unit, "off", c.Figure)
	}
	// Output:
	// passed: true
	// /voc/stacks/rows/0 takes 3600.00 kg off /voc/summary/e_kg
}
