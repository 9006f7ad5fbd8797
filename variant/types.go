package variant

import (
	"strconv"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/codec"
)

// StringName is a string that the engine interns. A literal converts to it by
// itself, and passing one costs no allocation.
type StringName string

// NodePath is a path to a node or a property, such as "Enemies/Boss:position".
type NodePath string

// RID names a resource inside one of the engine's servers. It owns nothing; 0 is invalid.
type RID uint64

// IsValid reports whether r is not 0.
func (r RID) IsValid() bool { return r != 0 }

// GetID returns r as a number.
func (r RID) GetID() int64 { return int64(r) }

// String returns r as the engine prints it.
func (r RID) String() string { return "RID(" + strconv.FormatInt(int64(r), 10) + ")" }

// Error makes an engine error code a Go error. Methods return nil, never [OK].
func (e Error) Error() string { return "godot: " + e.String() }

// The errors that a failed conversion matches.
var (
	// ErrWrongType is for a value that does not convert to the type that is needed.
	ErrWrongType = codec.ErrType
	// ErrDoesNotFit is for a number that its Go or engine type cannot hold.
	ErrDoesNotFit = codec.ErrRange
)

func init() {
	codec.RegisterError(ErrFailed)
	registerPlain()
	registerHeld()
}

func registerPlain() {
	codec.Register[Vector2](abi.TypeVector2, codec.Plain)
	codec.Register[Vector2i](abi.TypeVector2i, codec.Plain)
	codec.Register[Rect2](abi.TypeRect2, codec.Plain)
	codec.Register[Rect2i](abi.TypeRect2i, codec.Plain)
	codec.Register[Vector3](abi.TypeVector3, codec.Plain)
	codec.Register[Vector3i](abi.TypeVector3i, codec.Plain)
	codec.Register[Transform2D](abi.TypeTransform2d, codec.Plain)
	codec.Register[Vector4](abi.TypeVector4, codec.Plain)
	codec.Register[Vector4i](abi.TypeVector4i, codec.Plain)
	codec.Register[Plane](abi.TypePlane, codec.Plain)
	codec.Register[Quaternion](abi.TypeQuaternion, codec.Plain)
	codec.Register[AABB](abi.TypeAabb, codec.Plain)
	codec.Register[Basis](abi.TypeBasis, codec.Plain)
	codec.Register[Transform3D](abi.TypeTransform3d, codec.Plain)
	codec.Register[Projection](abi.TypeProjection, codec.Plain)
	codec.Register[Color](abi.TypeColor, codec.Plain)
	codec.Register[RID](abi.TypeRid, codec.Plain)
}

func registerHeld() {
	codec.Register[Variant](abi.TypeNil, codec.Variant)
	codec.Register[StringName](abi.TypeStringName, codec.Text)
	codec.Register[NodePath](abi.TypeNodePath, codec.Text)
	codec.Register[Callable](abi.TypeCallable, codec.Cell)
	codec.Register[Signal](abi.TypeSignal, codec.Cell)
	codec.Register[Dictionary](abi.TypeDictionary, codec.Cell)
	codec.Register[Array](abi.TypeArray, codec.Cell)
	codec.Register[PackedByteArray](abi.TypePackedByteArray, codec.Cell)
	codec.Register[PackedInt32Array](abi.TypePackedInt32Array, codec.Cell)
	codec.Register[PackedInt64Array](abi.TypePackedInt64Array, codec.Cell)
	codec.Register[PackedFloat32Array](abi.TypePackedFloat32Array, codec.Cell)
	codec.Register[PackedFloat64Array](abi.TypePackedFloat64Array, codec.Cell)
	codec.Register[PackedStringArray](abi.TypePackedStringArray, codec.Cell)
	codec.Register[PackedVector2Array](abi.TypePackedVector2Array, codec.Cell)
	codec.Register[PackedVector3Array](abi.TypePackedVector3Array, codec.Cell)
	codec.Register[PackedColorArray](abi.TypePackedColorArray, codec.Cell)
	codec.Register[PackedVector4Array](abi.TypePackedVector4Array, codec.Cell)
}
