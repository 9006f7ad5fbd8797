package variant

import (
	"fmt"
	"math"
)

const degreesPerRadian = 180 / math.Pi

// ProjectionCreateDepthCorrection maps depth from [-1, 1] to the reversed
// [1, 0] that the renderer uses, and can flip Y.
func ProjectionCreateDepthCorrection(flipY bool) Projection {
	p := scaleAndShift(Vector3{1, 1, -0.5}, Vector3{Z: 0.5})
	if flipY {
		p.Y.Y = -1
	}
	return p
}

// ProjectionCreateLightAtlasRect maps the unit square onto rect.
func ProjectionCreateLightAtlasRect(rect Rect2) Projection {
	return scaleAndShift(Vector3{rect.Size.X, rect.Size.Y, 1}, Vector3{rect.Position.X, rect.Position.Y, 0})
}

// ProjectionCreateFitAABB maps box onto the cube from -1 to 1.
func ProjectionCreateFitAABB(box AABB) Projection { return fitCube(box.Position, box.End()) }

// ProjectionCreateOrthogonal returns a projection without perspective.
func ProjectionCreateOrthogonal(left, right, bottom, top, zNear, zFar float64) Projection {
	p := fitCube(NewVector3(left, bottom, zNear), NewVector3(right, top, zFar))
	p.Z.Z = -p.Z.Z // the camera looks along -Z
	return p
}

// ProjectionCreateOrthogonalAspect returns a centred projection without
// perspective, whose view is size high.
func ProjectionCreateOrthogonalAspect(size, aspect, zNear, zFar float64) Projection {
	return ProjectionCreateOrthogonalAspectWith(size, aspect, zNear, zFar, false)
}

// ProjectionCreateOrthogonalAspectWith takes size as the width if flipFov is set.
func ProjectionCreateOrthogonalAspectWith(size, aspect, zNear, zFar float64, flipFov bool) Projection {
	half := halfView(size, aspect, flipFov)
	x, y := float64(half.X), float64(half.Y)
	return ProjectionCreateOrthogonal(-x, x, -y, y, zNear, zFar)
}

// ProjectionCreateFrustum returns a perspective projection from the edges of
// its near plane. It panics unless left < right, bottom < top and zNear < zFar.
func ProjectionCreateFrustum(left, right, bottom, top, zNear, zFar float64) Projection {
	return frustumOf(NewVector2(left, bottom), NewVector2(right, top), zNear, zFar)
}

// ProjectionCreateFrustumAspect is ProjectionCreateFrustum for a near plane
// that is size high and centred on offset.
func ProjectionCreateFrustumAspect(size, aspect float64, offset Vector2, zNear, zFar float64) Projection {
	return ProjectionCreateFrustumAspectWith(size, aspect, offset, zNear, zFar, false)
}

// ProjectionCreateFrustumAspectWith takes size as the width if flipFov is set.
func ProjectionCreateFrustumAspectWith(size, aspect float64, offset Vector2, zNear, zFar float64, flipFov bool) Projection {
	half := halfView(size, aspect, flipFov)
	return frustumOf(offset.Sub(half), offset.Add(half), zNear, zFar)
}

// ProjectionCreatePerspective returns a centred perspective projection with a
// vertical field of view in degrees. It is the identity if fovy, aspect or the
// depth of the view is 0.
func ProjectionCreatePerspective(fovy, aspect, zNear, zFar float64) Projection {
	return ProjectionCreatePerspectiveWith(fovy, aspect, zNear, zFar, false)
}

// ProjectionCreatePerspectiveWith takes the field of view as horizontal if
// flipFov is set.
func ProjectionCreatePerspectiveWith(fovy, aspect, zNear, zFar float64, flipFov bool) Projection {
	sin, cos := sincos32(halfFovy(fovy, aspect, flipFov))
	near, far := float32(zNear), float32(zFar)
	if sin == 0 || float32(aspect) == 0 || far-near == 0 {
		return scaleAndShift(Vector3{1, 1, 1}, Vector3{})
	}
	focal := cos / sin
	scale, shift := perspectiveDepth(near, far)
	return Projection{Vector4{X: focal / float32(aspect)}, Vector4{Y: focal}, Vector4{Z: scale, W: -1}, Vector4{Z: shift}}
}

// ProjectionCreatePerspectiveHmd returns the perspective of the left (1) or
// right (2) eye of a headset; any other eye is centred. It panics as
// ProjectionCreateFrustum does.
func ProjectionCreatePerspectiveHmd(fovy, aspect, zNear, zFar float64, flipFov bool, eye int64, intraocularDist, convergenceDist float64) Projection {
	top := float32(zNear) * via64(math.Tan, halfFovy(fovy, aspect, flipFov))
	half := Vector2{top * float32(aspect), top}
	var eyeShift float32
	var skew Vector2
	if eye == 1 || eye == 2 {
		eyeShift = float32(intraocularDist) / 2 * float32(3-2*eye)
		skew.X = eyeShift * float32(zNear) / float32(convergenceDist)
	}
	return frustumOf(skew.Sub(half), skew.Add(half), zNear, zFar).Mul(scaleAndShift(Vector3{1, 1, 1}, Vector3{X: eyeShift}))
}

// ProjectionCreateForHmd returns the projection of the left (1) or right (2)
// eye from the measurements of a headset; any other eye gives the identity. It
// panics as ProjectionCreateFrustum does.
func ProjectionCreateForHmd(eye int64, aspect, intraocularDist, displayWidth, displayToLens, oversample, zNear, zFar float64) Projection {
	if eye != 1 && eye != 2 {
		return scaleAndShift(Vector3{1, 1, 1}, Vector3{})
	}
	// Tangents of the angles from the lens to the edges of its half of the display.
	inner := intraocularDist / 2 / displayToLens
	outer := (displayWidth - intraocularDist) / 2 / displayToLens
	up := displayWidth / 4 / displayToLens * oversample / aspect
	margin := (inner + outer) * (oversample - 1) / 2
	left, right := outer+margin, inner+margin
	if eye == 2 {
		left, right = right, left
	}
	return ProjectionCreateFrustum(-left*zNear, right*zNear, -up*zNear, up*zNear, zNear, zFar)
}

// ProjectionGetFovy converts a horizontal field of view in degrees to the
// vertical one. Here aspect is height divided by width.
func ProjectionGetFovy(fovx, aspect float64) float64 {
	tan := via64(math.Tan, float32(fovx)*(math.Pi/180)/2)
	return float64(2 * via64(math.Atan, float32(aspect)*tan) * degreesPerRadian)
}

// halfFovy returns half the vertical field of view in radians.
func halfFovy(fov, aspect float64, horizontal bool) float32 {
	if horizontal {
		fov = ProjectionGetFovy(fov, float64(1/float32(aspect)))
	}
	return float32(DegToRad(float64(float32(fov)) / 2))
}

func halfView(size, aspect float64, sizeIsWidth bool) Vector2 {
	width := float32(size)
	if !sizeIsWidth {
		width *= float32(aspect)
	}
	return Vector2{width / 2, width / float32(aspect) / 2}
}

func scaleAndShift(scale, shift Vector3) Projection {
	return Transform3D{BasisFromScale(scale), shift}.ToProjection()
}

func fitCube(lo, hi Vector3) Projection {
	size := hi.Sub(lo)
	return scaleAndShift(Vector3{2, 2, 2}.Div(size), hi.Add(lo).Neg().Div(size))
}

func frustumOf(lo, hi Vector2, zNear, zFar float64) Projection {
	near, far := float32(zNear), float32(zFar)
	if hi.X <= lo.X || hi.Y <= lo.Y || far <= near {
		panic(fmt.Errorf("variant: the frustum from %v to %v, at depths %v to %v, is empty; pass left < right, bottom < top and zNear < zFar", lo, hi, near, far))
	}
	size := hi.Sub(lo)
	skew := hi.Add(lo).Div(size)
	scale, shift := perspectiveDepth(near, far)
	return Projection{Vector4{X: 2 * near / size.X}, Vector4{Y: 2 * near / size.Y}, Vector4{skew.X, skew.Y, scale, -1}, Vector4{Z: shift}}
}

// perspectiveDepth returns the two entries that map [near, far] to [-1, 1].
func perspectiveDepth(near, far float32) (scale, shift float32) {
	return -(far + near) / (far - near), -2 * near * far / (far - near)
}
