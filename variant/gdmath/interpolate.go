package gdmath

import "github.com/gdbridge/gdbridge/variant"

// Lerp interpolates linearly from from at weight 0 to to at weight 1, and beyond. Write a constant from with a point, as
// in Lerp(0.0, 1, t). For an integer there is [Lerpi].
func Lerp[T Float, U, W Number](from T, to U, weight W) T {
	return T(variant.Lerpf(float64(from), float64(to), float64(weight)))
}

// Lerpi is [Lerp] for an integer, and drops the result's fraction. It has its own name so that Lerp(0, 1, 0.5) cannot be 0.
func Lerpi[T Integer, U, W Number](from T, to U, weight W) T {
	return convert[T](Lerp(float64(from), to, weight))
}

// MoveToward moves from by delta toward to, without passing it.
func MoveToward[T, U, D Number](from T, to U, delta D) T {
	return convert[T](variant.MoveToward(float64(from), float64(to), float64(delta)))
}

// LerpAngle is [Lerp] for angles: it goes the short way round.
func LerpAngle[T Float, U, W Number](from T, to U, weight W) T {
	return T(variant.LerpAngle(float64(from), float64(to), float64(weight)))
}

// RotateToward is [MoveToward] for angles.
func RotateToward[T Float, U, D Number](from T, to U, delta D) T {
	return T(variant.RotateToward(float64(from), float64(to), float64(delta)))
}

// AngleDifference returns the shortest turn from from to to, in [-π, π].
func AngleDifference[T, U Number](from T, to U) float64 {
	return variant.AngleDifference(float64(from), float64(to))
}

// InverseLerp returns the weight at which [Lerp] gives value.
func InverseLerp[T, U, V Number](from T, to U, value V) float64 {
	return variant.InverseLerp(float64(from), float64(to), float64(value))
}

// Remap maps value linearly from one range to another, without clamping.
func Remap[T, A, B, C, D Number](value T, inFrom A, inTo B, outFrom C, outTo D) float64 {
	return variant.Remap(float64(value), float64(inFrom), float64(inTo), float64(outFrom), float64(outTo))
}

// Smoothstep follows an S-curve from 0 where x is from to 1 where x is to, and is flat outside.
func Smoothstep[T, U, V Number](from T, to U, x V) float64 {
	return variant.Smoothstep(float64(from), float64(to), float64(x))
}

// Ease bends x by a curve, as [variant.Ease] does.
func Ease[T, U Number](x T, curve U) float64 { return variant.Ease(float64(x), float64(curve)) }

// DegToRad converts degrees to radians.
func DegToRad[T Number](deg T) float64 { return variant.DegToRad(float64(deg)) }

// RadToDeg converts radians to degrees.
func RadToDeg[T Number](rad T) float64 { return variant.RadToDeg(float64(rad)) }
