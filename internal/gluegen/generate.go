package gluegen

import (
	"context"
	"errors"
)

func generate(context.Context, Config) (Result, error) {
	return Result{}, errors.New("glue generation is not implemented yet")
}
