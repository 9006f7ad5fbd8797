package variant

import (
	"math"
	"strconv"
	"strings"
)

// formatDecimals rounds x to a number of decimals and drops trailing zeros,
// except for one straight after the point.
func formatDecimals(x float32, decimals int) string {
	switch {
	case isNaN32(x):
		return "nan"
	case x > math.MaxFloat32:
		return "inf"
	case x < -math.MaxFloat32:
		return "-inf"
	}
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(float64(x), 'f', decimals, 32), ".")
	if fraction = strings.TrimRight(fraction, "0"); fraction == "" {
		fraction = "0"
	}
	return whole + "." + fraction
}

// formatReal prints about seven significant digits, and at most six decimals.
// Whole numbers end in wholeSuffix.
func formatReal(x float32, wholeSuffix string) string {
	if n := truncInt64(float64(x)); float32(n) == x {
		return strconv.FormatInt(n, 10) + wholeSuffix
	}
	decimals := 6
	if size := absOf(x); size > 10 && finite32(size) {
		decimals -= int(via64(math.Log10, size))
	}
	if decimals == 0 {
		return strconv.FormatFloat(float64(x), 'f', 0, 32)
	}
	return formatDecimals(x, max(decimals, 0))
}

func formatReals(components ...float32) string {
	return formatTuple(".0", components...)
}

func formatTuple(wholeSuffix string, components ...float32) string {
	parts := make([]string, len(components))
	for i, c := range components {
		parts[i] = formatReal(c, wholeSuffix)
	}
	return "(" + strings.Join(parts, ", ") + ")"
}
