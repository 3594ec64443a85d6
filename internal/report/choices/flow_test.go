package choices

import (
	"go/ast"
	"go/constant"
	"go/types"
	"slices"
)

// flow knows all that is ever put into each variable, struct field, parameter and result. It pays no heed to the order
// of statements or to which caller passed what, and it takes a slice or a map for its elements.
//
// It also takes a node for its text. So from the x in
//
//	node := gas.Child("gas")
//	x := node.Value()
//
// it leads back to the call of Child, which names the field.
type flow struct {
	*source
	assigned map[types.Object][]ast.Expr
}

func newFlow(s *source, files []*ast.File) *flow {
	f := &flow{source: s, assigned: map[types.Object][]ast.Expr{}}
	for _, file := range files {
		ast.Inspect(file, f.noteAssignments)
	}
	// Calls come second, since the function called may be a variable's.
	for _, file := range files {
		ast.Inspect(file, f.noteArguments)
	}
	return f
}

func (f *flow) note(target types.Object, value ast.Expr) {
	if target != nil {
		f.assigned[target] = append(f.assigned[target], value)
	}
}

func (f *flow) noteAssignments(node ast.Node) bool {
	switch node := node.(type) {
	case *ast.AssignStmt:
		// Of several results, only the first is followed.
		for i, value := range node.Rhs {
			f.note(f.variableOf(node.Lhs[i]), value)
		}
	case *ast.ValueSpec:
		for i, value := range node.Values {
			f.note(f.objectOf(node.Names[i]), value)
		}
	case *ast.RangeStmt:
		f.note(f.objectOf(node.Value), node.X)
	case *ast.CompositeLit:
		f.noteFields(node)
	case *ast.FuncDecl:
		f.noteResults(f.objectOf(node.Name).Type(), node)
	case *ast.FuncLit:
		f.noteResults(f.info.TypeOf(node), node)
	}
	return true
}

// variableOf returns the variable that an assignment changes: m for m[key].
func (f *flow) variableOf(target ast.Expr) types.Object {
	if element, isElement := target.(*ast.IndexExpr); isElement {
		return f.variableOf(element.X)
	}
	return f.objectOf(target)
}

func (f *flow) noteFields(literal *ast.CompositeLit) {
	literalType := f.info.TypeOf(literal)
	if pointer, isPointer := literalType.(*types.Pointer); isPointer {
		literalType = pointer.Elem()
	}
	fields, isStruct := literalType.Underlying().(*types.Struct)
	if !isStruct {
		return
	}
	for i, element := range literal.Elts {
		if named, isNamed := element.(*ast.KeyValueExpr); isNamed {
			f.note(f.objectOf(named.Key), named.Value)
		} else {
			f.note(fields.Field(i).Origin(), element)
		}
	}
}

func (f *flow) noteResults(signature types.Type, function ast.Node) {
	results := signature.(*types.Signature).Results()
	ast.Inspect(function, func(node ast.Node) bool {
		if returned, isReturn := node.(*ast.ReturnStmt); isReturn && returned.Results != nil {
			f.note(results.At(0), returned.Results[0])
		}
		_, isClosure := node.(*ast.FuncLit)
		return node == function || !isClosure
	})
}

func (f *flow) noteArguments(node ast.Node) bool {
	call, isCall := node.(*ast.CallExpr)
	if !isCall {
		return true
	}
	for _, signature := range f.signaturesOf(call.Fun) {
		params := signature.Params()
		for i, arg := range call.Args {
			f.note(params.At(min(i, params.Len()-1)), arg)
		}
	}

	// These two hand each of a field's choices to a function.
	if name := f.nameOf(call.Fun); name == "derive.Pick" || name == "derive.Where" {
		for _, signature := range f.signaturesOf(call.Args[1]) {
			f.note(signature.Params().At(0), call.Args[0])
		}
	}
	return true
}

// signaturesOf gives the signatures of the functions that an expression may stand for.
func (f *flow) signaturesOf(function ast.Expr) []*types.Signature {
	object := f.objectOf(function)
	if declared, isDeclared := object.(*types.Func); isDeclared {
		return []*types.Signature{declared.Signature()}
	}
	var signatures []*types.Signature
	for _, value := range slices.Concat(f.assigned[object], []ast.Expr{function}) {
		if closure, isClosure := value.(*ast.FuncLit); isClosure {
			signatures = append(signatures, f.info.TypeOf(closure).(*types.Signature))
		}
	}
	return signatures
}

// origins lists an expression and all the expressions that its value may have come from.
func (f *flow) origins(e ast.Expr) []ast.Expr {
	found := []ast.Expr{e}
	seen := map[ast.Expr]bool{e: true}
	for i := 0; i < len(found); i++ {
		for _, earlier := range f.stepBack(found[i]) {
			if !seen[earlier] {
				seen[earlier] = true
				found = append(found, earlier)
			}
		}
	}
	return found
}

// stepBack lists the expressions that an expression takes its value from directly.
func (f *flow) stepBack(e ast.Expr) []ast.Expr {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		return f.assigned[f.objectOf(e)]
	case *ast.SelectorExpr:
		if f.isNodeOrItsText(e) {
			return []ast.Expr{e.X}
		}
		return f.assigned[f.objectOf(e)]
	case *ast.IndexExpr:
		return []ast.Expr{e.X}
	case *ast.SliceExpr:
		// A piece of a text is another text, but a piece of a list has the same elements.
		if _, isList := f.info.TypeOf(e).Underlying().(*types.Slice); isList {
			return []ast.Expr{e.X}
		}
	case *ast.KeyValueExpr:
		return []ast.Expr{e.Value}
	case *ast.CompositeLit:
		if _, isStruct := f.info.TypeOf(e).Underlying().(*types.Struct); !isStruct {
			return e.Elts
		}
	case *ast.CallExpr:
		return f.stepIntoCall(e)
	}
	return nil
}

func (f *flow) isNodeOrItsText(selector *ast.SelectorExpr) bool {
	name := f.nameOf(selector)
	return name == "document.Text" || name == "document.Value" || name == "derive.Node"
}

func (f *flow) stepIntoCall(call *ast.CallExpr) []ast.Expr {
	if f.keyArgument(call) != nil {
		return nil
	}
	switch f.nameOf(call.Fun) {
	case "document.Value":
		return []ast.Expr{call.Fun}
	case "append", "cmp.Or", "slices.Concat":
		return call.Args
	}
	var returned []ast.Expr
	for _, signature := range f.signaturesOf(call.Fun) {
		if signature.Results().Len() > 0 {
			returned = append(returned, f.assigned[signature.Results().At(0)]...)
		}
	}
	return returned
}

var nodeTypes = []string{
	"*" + module + "/internal/report/document.Node",
	"*" + module + "/internal/derive.Value",
	module + "/internal/derive.Record",
}

// keyArgument returns the key in a call that fetches a field, such as Child("gas"), or nil. A function is taken to
// fetch a field if it returns a node and has a parameter named key.
func (f *flow) keyArgument(e ast.Expr) ast.Expr {
	call, isCall := e.(*ast.CallExpr)
	if !isCall || !slices.Contains(nodeTypes, f.info.TypeOf(call).String()) {
		return nil
	}
	for _, signature := range f.signaturesOf(call.Fun) {
		for i := range min(signature.Params().Len(), len(call.Args)) {
			if signature.Params().At(i).Name() == "key" {
				return call.Args[i]
			}
		}
	}
	return nil
}

// keys lists the keys of the fields that a node, or a text, may have come from.
func (f *flow) keys(e ast.Expr) []string {
	var keys []string
	for _, origin := range f.origins(e) {
		if key := f.keyArgument(origin); key != nil {
			keys = append(keys, f.texts(key)...)
		}
	}
	return sortedSet(keys)
}

// hasOtherOrigin reports whether an expression may hold something that is neither a known field nor a constant.
func (f *flow) hasOtherOrigin(e ast.Expr) bool {
	return slices.ContainsFunc(f.origins(e), func(origin ast.Expr) bool {
		known := f.info.Types[origin]
		if known.Value != nil || known.IsNil() || f.keyArgument(origin) != nil {
			return false
		}
		return len(f.stepBack(origin)) == 0
	})
}

// texts lists the constant strings that an expression may hold.
func (f *flow) texts(e ast.Expr) []string {
	var texts []string
	for _, origin := range f.origins(e) {
		if value := f.info.Types[origin].Value; value != nil && value.Kind() == constant.String {
			texts = append(texts, constant.StringVal(value))
		}
	}
	return sortedSet(texts)
}

// mapKeys lists the keys of the map literals that an expression may stand for.
func (f *flow) mapKeys(e ast.Expr) []ast.Expr {
	mapType := f.info.TypeOf(e).Underlying()
	if _, isMap := mapType.(*types.Map); !isMap {
		return nil
	}
	var keys []ast.Expr
	for _, origin := range f.origins(e) {
		literal, isLiteral := origin.(*ast.CompositeLit)
		if !isLiteral || !types.Identical(f.info.TypeOf(literal).Underlying(), mapType) {
			continue
		}
		for _, entry := range literal.Elts {
			keys = append(keys, entry.(*ast.KeyValueExpr).Key)
		}
	}
	return keys
}

func sortedSet(texts []string) []string {
	slices.Sort(texts)
	return slices.Compact(texts)
}
