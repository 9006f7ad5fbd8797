package variant

// Axis names a component of a vector of any size.
type Axis int64

// The components, in storage order.
const (
	AxisX Axis = iota
	AxisY
	AxisZ
	AxisW
)

// EulerOrder is the order in which three rotation matrices are multiplied:
// YXZ is Y·X·Z, so a vector turns about Z first.
type EulerOrder int64

// The Euler orders. The engine's default is EulerOrderYXZ.
const (
	EulerOrderXYZ EulerOrder = iota
	EulerOrderXZY
	EulerOrderYXZ
	EulerOrderYZX
	EulerOrderZXY
	EulerOrderZYX
)

// Side names an edge of a rectangle.
type Side int64

// The edges, clockwise.
const (
	SideLeft Side = iota
	SideTop
	SideRight
	SideBottom
)

// ProjectionPlane names a clipping plane of a [Projection].
type ProjectionPlane int64

// The clipping planes.
const (
	ProjectionPlaneNear ProjectionPlane = iota
	ProjectionPlaneFar
	ProjectionPlaneLeft
	ProjectionPlaneTop
	ProjectionPlaneRight
	ProjectionPlaneBottom
)
