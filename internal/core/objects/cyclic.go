package objects

import "reflect"

// fieldsReachObjects reports whether a value of class type t can lead to another object through its own fields.
// The binding's own types exempt a field with the tag `cycle:"never"`.
func fieldsReachObjects(t reflect.Type, seen map[reflect.Type]bool) bool {
	if t == reflect.TypeFor[Wrapped]() || seen[t] || t.Size() == 0 {
		return false
	}
	seen[t] = true
	switch t.Kind() {
	case reflect.Interface, reflect.Func, reflect.UnsafePointer:
		return true
	case reflect.Pointer:
		return IsClassType(t.Elem()) || fieldsReachObjects(t.Elem(), seen)
	case reflect.Slice, reflect.Array, reflect.Chan:
		return fieldsReachObjects(t.Elem(), seen)
	case reflect.Map:
		return fieldsReachObjects(t.Key(), seen) || fieldsReachObjects(t.Elem(), seen)
	case reflect.Struct:
		for i := range t.NumField() {
			if f := t.Field(i); f.Tag.Get("cycle") != "never" && fieldsReachObjects(f.Type, seen) {
				return true
			}
		}
	}
	return false
}
