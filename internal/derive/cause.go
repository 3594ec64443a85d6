package derive

import "github.com/emitlint/emitlint/internal/base/text"

// Category is the kind of mistake that a cause is.
type Category uint8

// The categories of cause.
const (
	Arithmetic Category = iota
	Rounding
	Branch // the formula is another than the stated facts call for
)

// Cause names a known slip.
type Cause struct {
	ID string
	// Title names the slip in a few words.
	Title    text.Pair
	Category Category
	// Advice says what went wrong, and what to do.
	Advice text.Pair

	// isAnywhere lets the slip show first in any later total, and not only in the row where it is marked.
	isAnywhere bool
	// rank is the cause's place in the order of trial.
	rank int
}

var causes []*Cause

// NewCause declares a cause, with its advice in English and in Chinese.
// Call it only to initialise a package variable: the order of declaration is the order of trial.
func NewCause(id string, category Category, en, zh string) *Cause {
	cause := &Cause{ID: id, Category: category, Advice: text.Both(en, zh), rank: len(causes)}
	causes = append(causes, cause)
	return cause
}

// Titled gives a cause its title. Call it only on the result of NewCause.
func (c *Cause) Titled(en, zh string) *Cause {
	c.Title = text.Both(en, zh)
	return c
}

// Anywhere lets a cause explain a later total whose terms are right, as when a filer adds in a row that does not
// count. Call it only on the result of NewCause.
func (c *Cause) Anywhere() *Cause {
	c.isAnywhere = true
	return c
}

// Causes lists every declared cause.
func Causes() []*Cause { return causes }

// The causes that every kind shares.
var (
	HalfEven = NewCause("half-even", Rounding,
		"A tie was rounded to the even digit; round half up.",
		"尾數恰為 5 時採用了「四捨六入五成雙」，應四捨五入。").
		Titled("Tie rounded to even", "誤用「四捨六入五成雙」")
	Truncated = NewCause("truncated", Rounding,
		"The digits were cut off; round half up.",
		"尾數採無條件捨去，應四捨五入。").
		Titled("Digits cut off", "無條件捨去")
	RoundedUp = NewCause("rounded-up", Rounding,
		"It was rounded up; round half up.",
		"尾數採無條件進位，應四捨五入。").
		Titled("Rounded up", "無條件進位")
	TooFewPlaces = NewCause("too-few-places", Rounding,
		"It has too few places.",
		"小數位數不足。").
		Titled("Too few places", "小數位數不足")
	SummedUnrounded = NewCause("summed-unrounded", Rounding,
		"Unrounded terms were added up; round each one first.",
		"加總了未經四捨五入的數值，應先逐筆四捨五入。").
		Titled("Summed before rounding", "未先四捨五入即加總")
	Unrounded = NewCause("unrounded", Rounding,
		"It has more places than are set.",
		"小數位數多於規定。").
		Titled("Not rounded", "未四捨五入")
	PowerOfTen = NewCause("power-of-ten", Arithmetic,
		"It is off by a power of ten: check the decimal point, kg against tonnes, and percentages.",
		"相差 10 倍、100 倍或 1,000 倍等：請核對小數點位置、公斤與公噸，以及百分比的換算。").
		Titled("Off by a power of ten", "小數點或單位錯誤")
	RowOmitted = NewCause("row-omitted", Arithmetic,
		"The sum leaves out one term:",
		"加總時漏了一項：").
		Titled("Term left out of the sum", "加總漏列一項")
	RowDoubled = NewCause("row-doubled", Arithmetic,
		"The sum counts one term twice:",
		"加總時重複計入一項：").
		Titled("Term counted twice", "加總重複一項")
	DigitsSwapped = NewCause("digits-swapped", Arithmetic,
		"Two neighbouring digits are swapped.",
		"相鄰兩位數字顛倒。").
		Titled("Digits swapped", "數字顛倒")
)
