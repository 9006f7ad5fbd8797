package host

import (
	"reflect"
	"testing"
)

// IsParallel reports whether t or one of its parents has called Parallel. Package testing has no method for this.
func IsParallel(t testing.TB) bool {
	for v := reflect.ValueOf(t); v.Kind() == reflect.Pointer && v.Elem().Kind() == reflect.Struct; v = v.Elem().FieldByName("parent") {
		if flag := v.Elem().FieldByName("isParallel"); flag.IsValid() && flag.Bool() {
			return true
		}
	}
	return false
}
