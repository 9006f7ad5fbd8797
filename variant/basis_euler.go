package variant

import "math"

// eulerAxes returns the axes of an order from left to right, and 1 if they are
// a cyclic shift of XYZ or -1 if not.
func eulerAxes(call string, order EulerOrder) (i, j, k Axis, parity float32) {
	checkMathsIndex(call, int64(order), 6)
	axes := [...][3]Axis{
		EulerOrderXYZ: {AxisX, AxisY, AxisZ},
		EulerOrderXZY: {AxisX, AxisZ, AxisY},
		EulerOrderYXZ: {AxisY, AxisX, AxisZ},
		EulerOrderYZX: {AxisY, AxisZ, AxisX},
		EulerOrderZXY: {AxisZ, AxisX, AxisY},
		EulerOrderZYX: {AxisZ, AxisY, AxisX},
	}[order]
	parity = -1
	if (axes[0]+1)%3 == axes[1] {
		parity = 1
	}
	return axes[0], axes[1], axes[2], parity
}

// BasisFromEuler returns the rotation by three angles in radians, in YXZ order.
func BasisFromEuler(euler Vector3) Basis { return BasisFromEulerWith(euler, EulerOrderYXZ) }

// BasisFromEulerWith is BasisFromEuler in any order. It panics if order is not
// an EulerOrder constant.
func BasisFromEulerWith(euler Vector3, order EulerOrder) Basis {
	i, j, k, _ := eulerAxes("BasisFromEulerWith", order)
	sx, cx := sincos32(euler.X)
	sy, cy := sincos32(euler.Y)
	sz, cz := sincos32(euler.Z)
	about := [...]Basis{
		basisOfRows(Vector3{1, 0, 0}, Vector3{0, cx, -sx}, Vector3{0, sx, cx}),
		basisOfRows(Vector3{cy, 0, sy}, Vector3{0, 1, 0}, Vector3{-sy, 0, cy}),
		basisOfRows(Vector3{cz, -sz, 0}, Vector3{sz, cz, 0}, Vector3{0, 0, 1}),
	}
	return about[i].Mul(about[j]).Mul(about[k])
}

// GetEuler returns the angles of a pure rotation in radians, in YXZ order.
func (b Basis) GetEuler() Vector3 { return b.GetEulerWith(EulerOrderYXZ) }

// GetEulerWith is GetEuler in any order. In gimbal lock one of the outer angles
// is 0. It panics if order is not an EulerOrder constant.
func (b Basis) GetEulerWith(order EulerOrder) Vector3 {
	const lock = 1 - 2.5e-7 // sine of the middle angle

	i, j, k, parity := eulerAxes("GetEulerWith", order)
	m := b.element
	var angles [3]float32
	switch sin := parity * m(i, k); {
	case absOf(sin) >= lock:
		// Only the sum of the outer angles is known. The engine's choice of the
		// one that holds it, and of the entries to read, depends on the order.
		angles[j] = signOf(sin) * math.Pi / 2
		switch order {
		case EulerOrderYXZ:
			angles[i] = signOf(sin) * atan32(m(j, i), m(j, j))
		case EulerOrderZXY, EulerOrderYZX:
			angles[k] = atan32(parity*m(j, i), m(j, j))
		default:
			angles[i] = atan32(parity*m(k, j), m(j, j))
		}
	case (order == EulerOrderXYZ || order == EulerOrderYXZ) && b.turnsOnlyAbout(j):
		// The engine keeps such a turn in one angle, even beyond a quarter turn.
		angles[j] = atan32(sin, m(i, i))
	default:
		angles[i] = atan32(-parity*m(j, k), m(k, k))
		angles[j] = asin32(sin)
		angles[k] = atan32(-parity*m(i, j), m(i, i))
	}
	return Vector3{angles[0], angles[1], angles[2]}
}

func (b Basis) turnsOnlyAbout(axis Axis) bool {
	return b.Rows[axis] == unitAxis(axis) && b.At(int64(axis)) == unitAxis(axis)
}
