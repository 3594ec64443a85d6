package forms

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// likelyMemberIn returns the longest name of a likely member that a text holds, or "": 二甲苯, and not 甲苯 or 苯.
func (v *vocabulary) likelyMemberIn(s string) string {
	found := ""
	for _, name := range v.likelyMembers {
		if len(name) > len(found) && strings.Contains(s, name) {
			found = name
		}
	}
	return found
}

// memberIn returns the longest name of a known or likely member that a text holds, or "".
func (r *reader) memberIn(s string) string {
	found := r.words.likelyMemberIn(s)
	for _, name := range r.knownMembers {
		if len(name) >= len(found) && strings.Contains(s, name) {
			found = name
		}
	}
	return found
}

// isMemberName reports whether a text holds nothing but the name of a known or likely member.
func (r *reader) isMemberName(s string) bool { return r.memberIn(s) == s }

// takeMemberFromCaption takes a row that only names a member, such as 【甲苯】, for the caption of the rows below.
func (r *reader) takeMemberFromCaption(b *block, cells []cell.Cell) {
	if len(cells) != 1 || !b.hasMembers() || cells[0].At == b.at {
		return
	}
	name := strings.Trim(cells[0].Plain, "()[]【】: ")
	if name != "" && r.isMemberName(name) {
		b.member = name
	}
}

// memberOfTitle finds the member in a block's title, or else in its sheet's name. It returns "" if there is none.
// Only a stacked form, which is made for one member, can introduce a name that is not known yet.
func (r *reader) memberOfTitle(b *block) string {
	if !b.form.Stacked {
		return r.memberIn(b.caption)
	}

	_, sheetCaption := formOfSheet(r.doc.Schema, b.sheet.Name)
	for _, caption := range []string{b.caption, sheetCaption} {
		if member := r.memberOfCaption(caption, b.form); member != "" {
			return member
		}
	}

	name := text.Plain(b.sheet.Name)
	if r.sheetMember[b.sheet] == "" && r.isMemberName(name) {
		return name
	}
	return ""
}

// memberOfCaption returns what a caption says beside the words that describe its form, or "":
//
//	原(物)料投入量(甲苯)    甲苯
//	丙酮原物料用量          丙酮
//	回收量-甲苯二異氰酸酯   甲苯二異氰酸酯, and not the 甲苯 in it
//	二甲苯廢水量            二甲苯, which is a likely member
func (r *reader) memberOfCaption(caption string, form *schema.Form) string {
	caption = r.words.setNameApart(caption, form)
	parts := r.words.namingParts(caption)
	known := r.memberIn(caption)
	if len(parts) == 0 || slices.Contains(parts, known) {
		return known
	}
	if known == "" || strings.Contains(parts[0], known) {
		return strings.Join(parts, " ")
	}
	return known
}

var noBrackets = strings.NewReplacer("(", "", ")", "")

// setNameApart takes the form's own title out of a caption, and puts a space before each of the kind's title-openings.
// An opening loses its brackets, which would part it in three.
func (v *vocabulary) setNameApart(caption string, form *schema.Form) string {
	pairs := []string{form.Chinese, " "}
	for _, opening := range v.kindWords().TitleOpenings {
		pairs = append(pairs, opening, " "+noBrackets.Replace(opening))
	}
	return strings.NewReplacer(pairs...).Replace(caption)
}

// commonTitleWords describe a form in any kind of report, and are in no member's name.
// A kind adds its own in x-form-words.
const commonTitleWords = `量|表|彙|計算|明細|統計|紀錄|記錄|單位|公斤|公噸|名稱|製程|年|季|續` +
	`|^(kg|sheet\d*|m\d+|[\d.]+|[一二三四五六七八九十]+)$`

// captionBreak parts a caption. A hyphen does so only beside a space or after a Chinese character, which the group
// captures, so that 1,2-二氯乙烷 stays whole.
var captionBreak = pattern.Lazy(`[()\[\]【】:、/|_—–]|\s+-*\s*|-\s+|^-+|(\p{Han})-+`)

// namingParts lists the parts of a caption that do not describe a form, and so may name a member.
func (v *vocabulary) namingParts(caption string) []string {
	const separator = "\x00"
	separated := captionBreak().ReplaceAllString(strings.TrimSpace(caption), "$1"+separator)

	var parts []string
	for part := range strings.SplitSeq(separated, separator) {
		part = strings.Trim(part, " -.,")
		if part != "" && !v.titleWord().MatchString(part) {
			parts = append(parts, part)
		}
	}
	return parts
}
