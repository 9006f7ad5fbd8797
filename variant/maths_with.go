package variant

// These return a copy with one part changed, for where a script assigns to a part of a property: position.y = 0 is
// n.SetPosition(n.GetPosition().WithY(0)).

// WithX returns v with another X.
func (v Vector2) WithX(x float64) Vector2 { return Vector2{float32(x), v.Y} }

// WithY returns v with another Y.
func (v Vector2) WithY(y float64) Vector2 { return Vector2{v.X, float32(y)} }

// WithX returns v with another X. It panics if x needs more than 32 bits.
func (v Vector2i) WithX(x int64) Vector2i { return Vector2i{mustInt32(x), v.Y} }

// WithY returns v with another Y. It panics if y needs more than 32 bits.
func (v Vector2i) WithY(y int64) Vector2i { return Vector2i{v.X, mustInt32(y)} }

// WithX returns v with another X.
func (v Vector3) WithX(x float64) Vector3 { return Vector3{float32(x), v.Y, v.Z} }

// WithY returns v with another Y.
func (v Vector3) WithY(y float64) Vector3 { return Vector3{v.X, float32(y), v.Z} }

// WithZ returns v with another Z.
func (v Vector3) WithZ(z float64) Vector3 { return Vector3{v.X, v.Y, float32(z)} }

// WithX returns v with another X. It panics if x needs more than 32 bits.
func (v Vector3i) WithX(x int64) Vector3i { return Vector3i{mustInt32(x), v.Y, v.Z} }

// WithY returns v with another Y. It panics if y needs more than 32 bits.
func (v Vector3i) WithY(y int64) Vector3i { return Vector3i{v.X, mustInt32(y), v.Z} }

// WithZ returns v with another Z. It panics if z needs more than 32 bits.
func (v Vector3i) WithZ(z int64) Vector3i { return Vector3i{v.X, v.Y, mustInt32(z)} }

// WithX returns v with another X.
func (v Vector4) WithX(x float64) Vector4 { return Vector4{float32(x), v.Y, v.Z, v.W} }

// WithY returns v with another Y.
func (v Vector4) WithY(y float64) Vector4 { return Vector4{v.X, float32(y), v.Z, v.W} }

// WithZ returns v with another Z.
func (v Vector4) WithZ(z float64) Vector4 { return Vector4{v.X, v.Y, float32(z), v.W} }

// WithW returns v with another W.
func (v Vector4) WithW(w float64) Vector4 { return Vector4{v.X, v.Y, v.Z, float32(w)} }

// WithX returns v with another X. It panics if x needs more than 32 bits.
func (v Vector4i) WithX(x int64) Vector4i { return Vector4i{mustInt32(x), v.Y, v.Z, v.W} }

// WithY returns v with another Y. It panics if y needs more than 32 bits.
func (v Vector4i) WithY(y int64) Vector4i { return Vector4i{v.X, mustInt32(y), v.Z, v.W} }

// WithZ returns v with another Z. It panics if z needs more than 32 bits.
func (v Vector4i) WithZ(z int64) Vector4i { return Vector4i{v.X, v.Y, mustInt32(z), v.W} }

// WithW returns v with another W. It panics if w needs more than 32 bits.
func (v Vector4i) WithW(w int64) Vector4i { return Vector4i{v.X, v.Y, v.Z, mustInt32(w)} }

// WithR returns c with another R.
func (c Color) WithR(red float64) Color { return Color{float32(red), c.G, c.B, c.A} }

// WithG returns c with another G.
func (c Color) WithG(green float64) Color { return Color{c.R, float32(green), c.B, c.A} }

// WithB returns c with another B.
func (c Color) WithB(blue float64) Color { return Color{c.R, c.G, float32(blue), c.A} }

// WithPosition returns r with another Position.
func (r Rect2) WithPosition(position Vector2) Rect2 { return Rect2{position, r.Size} }

// WithSize returns r with another Size.
func (r Rect2) WithSize(size Vector2) Rect2 { return Rect2{r.Position, size} }

// WithPosition returns r with another Position.
func (r Rect2i) WithPosition(position Vector2i) Rect2i { return Rect2i{position, r.Size} }

// WithSize returns r with another Size.
func (r Rect2i) WithSize(size Vector2i) Rect2i { return Rect2i{r.Position, size} }

// WithPosition returns a with another Position.
func (a AABB) WithPosition(position Vector3) AABB { return AABB{position, a.Size} }

// WithSize returns a with another Size.
func (a AABB) WithSize(size Vector3) AABB { return AABB{a.Position, size} }

// WithOrigin returns t with another Origin.
func (t Transform2D) WithOrigin(origin Vector2) Transform2D { return Transform2D{t.X, t.Y, origin} }

// WithOrigin returns t with another Origin.
func (t Transform3D) WithOrigin(origin Vector3) Transform3D { return Transform3D{t.Basis, origin} }

// WithBasis returns t with another Basis.
func (t Transform3D) WithBasis(basis Basis) Transform3D { return Transform3D{basis, t.Origin} }
