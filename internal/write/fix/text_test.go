package fix_test

import (
	"bytes"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"

	"github.com/emitlint/emitlint/internal/testkit"
)

// encodings write a text as files have it. Each 〓 becomes characters that Big5 cannot be encoded back into:
// 包 and 港 as Windows writes them, the second code of 十, and a user-defined character.
func encodings(t *testing.T) map[string]func(string) []byte {
	t.Helper()
	by := func(codec encoding.Encoding) func(string) []byte {
		return func(content string) []byte {
			data, err := codec.NewEncoder().Bytes([]byte(content))
			testkit.Must(t, err)
			return data
		}
	}

	big5 := by(traditionalchinese.Big5)
	return map[string]func(string) []byte{
		"UTF-8":             by(unicode.UTF8),
		"UTF-8 with a mark": by(unicode.UTF8BOM),
		"UTF-16LE":          by(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE unmarked": by(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"Big5": func(content string) []byte {
			plain := big5(strings.NewReplacer("〓", "@", "𠀋", "").Replace(content))
			return bytes.ReplaceAll(plain, []byte("@"), []byte("\xa5\x5d\xb4\xe4\xa2\xcc\x81\x40"))
		},
	}
}

func TestCSVChangesOnlyInItsDigits(t *testing.T) {
	const form = "管制編號,X1,公私場所名稱,\"〓𠀋廠\",申報期間,113年第3季\r\n表M1\n" +
		"\"名稱\",VOCs含量(%),用量(kg),VOCs投入量(kg),資料來源,資料來源日期\r" +
		"\"〓 \"\"漆\"\",\r\n底\", 50 ,\"24,000\",{1},\"SDS\",113/01/01,,\r\n\r\n" +
		"膠,30,10,{2},SDS,113/01/01\r\n合計,,,{3}\r\n表M7\r\nI1,{4}\r\nF,{5}\r\nE{6}\r\n\x1a"

	filled := func(values ...string) string {
		return strings.NewReplacer("{1}", values[0], "{2}", values[1], "{3}", values[2],
			"{4}", values[3], "{5}", values[4], "{6}", values[5]).Replace(form)
	}

	// 50% of 24,000, and 30% of 10.
	wrong := filled(`"1,200.00"`, " 4 ", "1204 kg", `"=""1204"""`, "１２０４", ",#REF!")
	right := filled(`"12,000.00"`, " 3.00 ", "12003.00 kg", `"=""12003.00"""`, "１２００３．００", ",12003.00")
	for name, encode := range encodings(t) {
		if got := fixed(t, encode(wrong)).Data; !bytes.Equal(got, encode(right)) {
			t.Errorf("%s:\n%q\n%q", name, got, encode(right))
		}
	}
}

func TestAShortCSVRowGainsItsCell(t *testing.T) {
	const form = "管制編號\tX1\t公私場所名稱\t甲廠\t申報期間\t113年第3季\n表M1\n" +
		"名稱\tVOCs含量(%)\t用量(kg)\t資料來源\t資料來源日期\t備註\tVOCs投入量(kg)\n" +
		"5\" 漆\t50\t100\tSDS\t113/01/01{}\n合計\t\t\t\t\t\t50\n表M7\nI1\t50\nF\t50\nE\t50"
	got := fixed(t, []byte(strings.Replace(form, "{}", "", 1))).Data
	testkit.Equal(t, "file", []string{string(got)}, []string{strings.Replace(form, "{}", "\t\t50.00", 1)})
}

func TestJSONKeepsItsEncoding(t *testing.T) {
	sound := strings.Replace(string(testkit.Case(t, "voc/clean-2.json")), "{", "{\"note\": \"〓𠀋\\u5305\",\r\n", 1)
	for name, encode := range encodings(t) {
		wrong := strings.Replace(sound, "4656.82", "4600", 1)
		if got := fixed(t, encode(wrong)).Data; !bytes.Equal(got, encode(sound)) {
			t.Errorf("%s: the file is not the sound one again", name)
		}
	}
}

func TestTheBig5SampleKeepsItsCodes(t *testing.T) {
	data := sample(t, "big5.csv")
	right := strings.NewReplacer("219.38", "2193.75", "3429.78", "5404.15", "3088.78", "5063.15")
	want := right.Replace(string(data))
	if got := fixed(t, data).Data; string(got) != want {
		t.Errorf("%q", got)
	}
}
