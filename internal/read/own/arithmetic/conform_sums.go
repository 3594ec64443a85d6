package arithmetic

import "github.com/emitlint/emitlint/internal/read/own/tables"

// SumCalledFor adds up the items that a cell's words name, or returns nil if they name none.
func (l *Ledger) SumCalledFor(f *tables.Figure, s Summary) *Expr {
	named := l.itemsIn(s.Asks(f))
	if len(named) == 0 {
		return nil
	}
	return l.throughTotal(f, named, s.Power(f))
}
