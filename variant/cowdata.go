package variant

import "github.com/gdbridge/gdbridge/cowdata"

// These are not methods, or every package that mentions a packed array would compile CowData for its element.

// ToCowData returns a copy of a packed array's elements.
func ToCowData[T any](array interface{ Read(func([]T)) }) (d cowdata.CowData[T]) {
	array.Read(func(items []T) { d = cowdata.From(items) })
	return d
}

// AppendCowData adds a copy of d's elements to the packed array that array points to.
func AppendCowData[T any](array interface{ Append(...T) }, d cowdata.CowData[T]) {
	d.Read(func(items []T) { array.Append(items...) })
}
