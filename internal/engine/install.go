package engine

import (
	"context"
	"errors"
	"io"
)

// Install puts an engine in the cache, unless one is there, and returns it.
func Install(context.Context, io.Writer) (*Engine, error) {
	return nil, errors.New("no engine: set GODOT")
}
