package grid

// varies marks a function whose token says how many arguments it has.
const varies = -1

// xlsFunctions holds the functions that a filing may use, by their numbers in [MS-XLS] (Ftab).
// A formula with any other keeps its stored result, and has no Source.
var xlsFunctions = map[int]struct {
	name      string
	arguments int
}{
	0: {"COUNT", varies}, 1: {"IF", varies}, 2: {"ISNA", 1}, 3: {"ISERROR", 1}, 4: {"SUM", varies},
	5: {"AVERAGE", varies}, 6: {"MIN", varies}, 7: {"MAX", varies}, 8: {"ROW", varies}, 9: {"COLUMN", varies},
	10: {"NA", 0}, 11: {"NPV", varies}, 12: {"STDEV", varies}, 13: {"DOLLAR", varies}, 14: {"FIXED", varies},
	15: {"SIN", 1}, 16: {"COS", 1}, 17: {"TAN", 1}, 18: {"ATAN", 1}, 19: {"PI", 0}, 20: {"SQRT", 1},
	21: {"EXP", 1}, 22: {"LN", 1}, 23: {"LOG10", 1}, 24: {"ABS", 1}, 25: {"INT", 1}, 26: {"SIGN", 1},
	27: {"ROUND", 2}, 28: {"LOOKUP", varies}, 29: {"INDEX", varies}, 30: {"REPT", 2}, 31: {"MID", 3},
	32: {"LEN", 1}, 33: {"VALUE", 1}, 34: {"TRUE", 0}, 35: {"FALSE", 0}, 36: {"AND", varies}, 37: {"OR", varies},
	38: {"NOT", 1}, 39: {"MOD", 2}, 40: {"DCOUNT", 3}, 41: {"DSUM", 3}, 42: {"DAVERAGE", 3}, 43: {"DMIN", 3},
	44: {"DMAX", 3}, 46: {"VAR", varies}, 48: {"TEXT", 2}, 49: {"LINEST", varies}, 50: {"TREND", varies},
	63: {"RAND", 0}, 64: {"MATCH", varies}, 65: {"DATE", 3}, 66: {"TIME", 3}, 67: {"DAY", 1}, 68: {"MONTH", 1},
	69: {"YEAR", 1}, 70: {"WEEKDAY", varies}, 71: {"HOUR", 1}, 72: {"MINUTE", 1}, 73: {"SECOND", 1},
	74: {"NOW", 0}, 76: {"ROWS", 1}, 77: {"COLUMNS", 1}, 78: {"OFFSET", varies}, 82: {"SEARCH", varies},
	83: {"TRANSPOSE", 1}, 86: {"TYPE", 1}, 100: {"CHOOSE", varies}, 101: {"HLOOKUP", varies},
	102: {"VLOOKUP", varies}, 105: {"ISREF", 1}, 109: {"LOG", varies}, 111: {"CHAR", 1}, 112: {"LOWER", 1},
	113: {"UPPER", 1}, 114: {"PROPER", 1}, 115: {"LEFT", varies}, 116: {"RIGHT", varies}, 117: {"EXACT", 2},
	118: {"TRIM", 1}, 119: {"REPLACE", 4}, 120: {"SUBSTITUTE", varies}, 121: {"CODE", 1}, 124: {"FIND", varies},
	125: {"CELL", varies}, 126: {"ISERR", 1}, 127: {"ISTEXT", 1}, 128: {"ISNUMBER", 1}, 129: {"ISBLANK", 1},
	130: {"T", 1}, 131: {"N", 1}, 140: {"DATEVALUE", 1}, 141: {"TIMEVALUE", 1}, 148: {"INDIRECT", varies},
	162: {"CLEAN", 1}, 165: {"MMULT", 2}, 169: {"COUNTA", varies}, 183: {"PRODUCT", varies}, 184: {"FACT", 1},
	190: {"ISNONTEXT", 1}, 193: {"STDEVP", varies}, 194: {"VARP", varies}, 197: {"TRUNC", varies},
	198: {"ISLOGICAL", 1}, 205: {"FINDB", varies}, 206: {"SEARCHB", varies}, 208: {"LEFTB", varies},
	209: {"RIGHTB", varies}, 210: {"MIDB", 3}, 211: {"LENB", 1}, 212: {"ROUNDUP", 2}, 213: {"ROUNDDOWN", 2},
	214: {"ASC", 1}, 216: {"RANK", varies}, 219: {"ADDRESS", varies}, 220: {"DAYS360", varies}, 221: {"TODAY", 0},
	227: {"MEDIAN", varies}, 228: {"SUMPRODUCT", varies}, 235: {"DGET", 3}, 279: {"EVEN", 1}, 285: {"FLOOR", 2},
	288: {"CEILING", 2}, 298: {"ODD", 1}, 309: {"FORECAST", 3}, 311: {"INTERCEPT", 2}, 315: {"SLOPE", 2},
	319: {"GEOMEAN", varies}, 321: {"SUMSQ", varies}, 325: {"LARGE", 2}, 326: {"SMALL", 2}, 327: {"QUARTILE", 2},
	328: {"PERCENTILE", 2}, 330: {"MODE", varies}, 332: {"TINV", 2}, 336: {"CONCATENATE", varies},
	337: {"POWER", 2}, 342: {"RADIANS", 1}, 343: {"DEGREES", 1}, 344: {"SUBTOTAL", varies}, 345: {"SUMIF", varies},
	346: {"COUNTIF", 2}, 347: {"COUNTBLANK", 1}, 351: {"DATEDIF", 3}, 358: {"GETPIVOTDATA", varies},
	359: {"HYPERLINK", varies}, 361: {"AVERAGEA", varies}, 362: {"MAXA", varies}, 363: {"MINA", varies},
}
