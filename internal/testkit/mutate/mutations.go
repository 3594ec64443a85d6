package main

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
)

// mutation is one change to the code.
type mutation struct {
	id     int
	path   string
	line   int
	change string
	// code is the line as it is written, which identifies the mutation after lines have moved.
	code string
}

// mutator instruments one file, so that each of its mutations can be switched on.
type mutator struct {
	*source
	mutations *[]mutation
}

// add records a mutation, and returns its id.
func (m mutator) add(pos token.Pos, change string) int {
	position := m.pkg.Fset.Position(pos)
	line, _, _ := strings.Cut(m.content[position.Offset-position.Column+1:], "\n")
	id := len(*m.mutations) + 1
	*m.mutations = append(*m.mutations, mutation{
		id:     id,
		path:   m.path,
		line:   position.Line,
		change: change,
		code:   strings.TrimSpace(line),
	})
	return id
}

// through passes a node through a function of package mutant.
func (m mutator) through(function string, id int, node ast.Node) {
	m.wrap(node, fmt.Sprintf("mutant_.%s(%d, ", function, id), ")")
}

// visit is for ast.Inspect.
func (m mutator) visit(node ast.Node) bool {
	if expr, isExpr := node.(ast.Expr); isExpr && m.pkg.TypesInfo.Types[expr].Value != nil {
		return false // A constant must stay one. It is changed where it is used.
	}
	switch node := node.(type) {
	case *ast.BlockStmt:
		m.dropStatements(node.List)
	case *ast.CaseClause:
		m.dropStatements(node.Body)
		m.changeConstants(node.List, isChoice)
	case *ast.IfStmt:
		m.through("Never", m.add(node.Pos(), "the if is never taken"), node.Cond)
	case *ast.UnaryExpr:
		if node.Op == token.NOT {
			m.through("Not", m.add(node.Pos(), "! is dropped"), node)
		}
	case *ast.BinaryExpr:
		m.changeOperator(node)
		m.changeConstants([]ast.Expr{node.X, node.Y}, m.constantsBeside(node.Op))
	case *ast.CallExpr:
		m.changeMethod(node)
		m.changeConstants(node.Args, m.constantsIn(node))
	case *ast.CompositeLit:
		m.changeConstants(valuesOf(node), isNumber)
	}
	return true
}

// dropStatements leaves out, one at a time, the statements that do nothing but change something.
func (m mutator) dropStatements(statements []ast.Stmt) {
	for _, statement := range statements {
		if m.isDroppable(statement) {
			id := m.add(statement.Pos(), "the statement is dropped")
			m.wrap(statement, fmt.Sprintf("if !mutant_.On(%d) { ", id), " }")
		}
	}
}

func (m mutator) isDroppable(statement ast.Stmt) bool {
	switch statement := statement.(type) {
	case *ast.ExprStmt:
		return !strings.HasPrefix(m.text(statement), "panic(")
	case *ast.AssignStmt:
		return statement.Tok != token.DEFINE
	case *ast.IncDecStmt:
		return true
	}
	return false
}

// operatorMutant is the function of package mutant that stands for an operator, and what the operator becomes in it.
type operatorMutant struct{ function, becomes string }

var (
	boundaries = map[token.Token]operatorMutant{
		token.LSS: {"Less", "<="},
		token.LEQ: {"AtMost", "<"},
		token.GTR: {"More", ">="},
		token.GEQ: {"AtLeast", ">"},
	}
	sums = map[token.Token]operatorMutant{
		token.ADD: {"Plus", "-"},
		token.SUB: {"Minus", "+"},
	}
	opposites = map[token.Token]token.Token{
		token.EQL:  token.NEQ,
		token.NEQ:  token.EQL,
		token.LAND: token.LOR,
		token.LOR:  token.LAND,
	}
)

func (m mutator) changeOperator(expr *ast.BinaryExpr) {
	if opposite, hasOpposite := opposites[expr.Op]; hasOpposite {
		id := m.add(expr.OpPos, fmt.Sprintf("%s becomes %s before %s", expr.Op, opposite, m.excerpt(expr.Y)))
		m.through("Not", id, expr)
		if expr.Op == token.LAND || expr.Op == token.LOR {
			// !(!a && !b) is a || b, and still stops at the first term that decides.
			m.through("Not", id, expr.X)
			m.through("Not", id, expr.Y)
		}
		return
	}

	mutant, isMutable := boundaries[expr.Op]
	if !isMutable && m.pkg.TypesInfo.TypeOf(expr) == types.Typ[types.Int] {
		mutant, isMutable = sums[expr.Op]
	}
	if isMutable {
		id := m.add(expr.OpPos, fmt.Sprintf("%s becomes %s before %s", expr.Op, mutant.becomes, m.excerpt(expr.Y)))
		m.through(mutant.function, id, expr)
		m.replace(expr.X.End(), expr.Y.Pos(), ", ")
	}
}

// excerpt is the start of a node's text.
func (m mutator) excerpt(node ast.Node) string {
	const longest = 30
	text := []rune(strings.Join(strings.Fields(m.text(node)), " "))
	return string(text[:min(len(text), longest)])
}

// Exact numbers and dates are compared and calculated by methods, which are mutated as operators are.
var (
	comparingMethods = []string{
		"(github.com/emitlint/emitlint/internal/base/exact.Number).Above",
		"(time.Time).After",
		"(time.Time).Before",
	}
	oppositeMethods = map[string]string{
		"Plus": "Minus", "Minus": "Plus", "Times": "Over", "Over": "Times", "Add": "Sub", "Sub": "Add", "Mul": "Add",
	}
)

func (m mutator) changeMethod(call *ast.CallExpr) {
	selector, isSelector := call.Fun.(*ast.SelectorExpr)
	if !isSelector || len(call.Args) == 0 {
		return
	}
	selection := m.pkg.TypesInfo.Selections[selector]
	if selection == nil || selection.Kind() != types.MethodVal {
		return
	}
	method := selection.Obj().(*types.Func)
	name := method.Name()
	argument := m.excerpt(call.Args[0])

	var function string
	isDirect := types.Identical(selection.Recv(), method.Signature().Recv().Type())
	switch opposite := oppositeMethods[name]; {
	case isDirect && slices.Contains(comparingMethods, method.FullName()):
		id := m.add(selector.Sel.Pos(), fmt.Sprintf("%s(%s) holds of equals too", name, argument))
		function = fmt.Sprintf("mutant_.%s(%d, ", name, id)
	case hasMethodLike(selection, opposite):
		id := m.add(selector.Sel.Pos(), fmt.Sprintf("%s(%s) becomes %s", name, argument, opposite))
		receiver := m.typeName(selection.Recv())
		function = fmt.Sprintf("mutant_.Either(%d, (%s).%s, (%[2]s).%[4]s)(", id, receiver, name, opposite)
	default:
		return
	}
	// The receiver becomes the first argument.
	m.wrap(call, function, "")
	m.replace(selector.X.End(), call.Lparen+1, ", ")
}

// hasMethodLike reports whether a method's receiver has another of the same signature, with a name.
func hasMethodLike(method *types.Selection, name string) bool {
	if name == "" {
		return false
	}
	other := types.NewMethodSet(method.Recv()).Lookup(nil, name)
	return other != nil && types.Identical(other.Type(), method.Type())
}

// A constantFilter picks the constants that are worth changing in some place.
type constantFilter func(types.TypeAndValue) bool

// isNumber is true of a count, and of the digits of an exact number.
func isNumber(c types.TypeAndValue) bool {
	if c.Type == types.Typ[types.Int] {
		return true
	}
	if c.Type != types.Typ[types.String] {
		return false
	}
	_, err := exact.Parse(constant.StringVal(c.Value))
	return err == nil
}

// isChoice is true of a text that a field may be compared with.
func isChoice(c types.TypeAndValue) bool {
	return c.Type == types.Typ[types.String] && constant.StringVal(c.Value) != ""
}

func noConstant(types.TypeAndValue) bool { return false }

func (m mutator) constantsBeside(operator token.Token) constantFilter {
	if operator == token.EQL || operator == token.NEQ {
		return func(c types.TypeAndValue) bool { return isNumber(c) || isChoice(c) }
	}
	return isNumber
}

// comparers are the functions that compare a field with its choices.
var comparers = []string{"Is", "Uses"}

func (m mutator) constantsIn(call *ast.CallExpr) constantFilter {
	function := m.text(call.Fun)
	switch name := function[strings.LastIndex(function, ".")+1:]; {
	case name == "make":
		return noConstant
	case slices.Contains(comparers, name):
		return isChoice
	}
	return isNumber
}

func valuesOf(literal *ast.CompositeLit) []ast.Expr {
	var values []ast.Expr
	for _, element := range literal.Elts {
		if pair, isPair := element.(*ast.KeyValueExpr); isPair {
			element = pair.Value
		}
		values = append(values, element)
	}
	return values
}

func (m mutator) changeConstants(exprs []ast.Expr, isWorthChanging constantFilter) {
	for _, expr := range exprs {
		c := m.pkg.TypesInfo.Types[expr]
		if c.Value == nil || !isWorthChanging(c) {
			continue
		}
		changed := changedConstant(c.Value)
		id := m.add(expr.Pos(), fmt.Sprintf("%s becomes %s", m.excerpt(expr), changed))
		m.wrap(expr, fmt.Sprintf("mutant_.Either(%d, ", id), ", "+changed+")")
	}
}

// changedConstant adds one to a count, doubles an exact number, and misspells any other text.
func changedConstant(value constant.Value) string {
	if value.Kind() != constant.String {
		count, _ := constant.Int64Val(constant.ToInt(value))
		return strconv.FormatInt(count+1, 10)
	}
	text := constant.StringVal(value)
	number, err := exact.Parse(text)
	switch {
	case err != nil:
		return strconv.Quote(text + "x")
	case number.IsZero():
		return strconv.Quote("1")
	}
	return strconv.Quote(number.Add(number).String())
}
