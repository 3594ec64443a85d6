package text

// These texts depend on who reads them.

type displayed struct{ stored, shown Text }

func (d displayed) In(lang Lang) string {
	if lang.IsForPeople() {
		return d.shown.In(lang)
	}
	return d.stored.In(lang)
}

// Displayed is one text for programs, and another in the displays.
func Displayed(stored, shown Text) Text { return displayed{stored, shown} }

type paged struct{ elsewhere, page Text }

func (p paged) In(lang Lang) string {
	if lang.IsOnPage() {
		return p.page.In(lang)
	}
	return p.elsewhere.In(lang)
}

// OnPage is another text on the page than elsewhere.
func OnPage(elsewhere, page Text) Text { return paged{elsewhere, page} }

// OffPage is a sentence that the page leaves out, such as one that names a command.
func OffPage(t Text) Text { return paged{t, Pair{}} }

type noticed struct{ elsewhere, notice Text }

func (n noticed) In(lang Lang) string {
	if lang.isInNotice() {
		return n.notice.In(lang)
	}
	return n.elsewhere.In(lang)
}

// InNotice is another text in a notice to the filer than elsewhere.
func InNotice(elsewhere, notice Text) Text { return noticed{elsewhere, notice} }
