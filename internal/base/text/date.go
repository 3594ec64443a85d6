package text

import (
	"fmt"
	"strconv"
	"time"
)

// 民國 1 is 1912.
const yearsBeforeRepublic = 1911

func countsFromRepublic(lang Lang, year int) bool {
	return lang.IsForPeople() && lang.Base() == Chinese && year > yearsBeforeRepublic
}

type year int

func (y year) In(lang Lang) string {
	if countsFromRepublic(lang, int(y)) {
		return strconv.Itoa(int(y) - yearsBeforeRepublic)
	}
	return strconv.Itoa(int(y))
}

// Year is a western year, which a Chinese display counts from 民國: 2024 is 113. The wording supplies 年.
func Year(western int) Text { return year(western) }

type date string

func (d date) In(lang Lang) string {
	if !lang.IsForPeople() {
		return string(d)
	}
	day, err := time.Parse("2006-1-2", string(d))
	if err != nil || !countsFromRepublic(lang, day.Year()) {
		return string(d)
	}
	return fmt.Sprintf("%s 年 %d 月 %d 日", year(day.Year()).In(lang), day.Month(), day.Day())
}

// Date is a day such as 2024-07-31, which a Chinese display shows as 113 年 7 月 31 日.
// Any other text stays as it is.
func Date(iso string) Text { return date(iso) }
