package gluegen_test

import (
	"github.com/gdbridge/gdbridge/internal/gen/gluegen"
	"github.com/gdbridge/gdbridge/internal/tool/builder"
)

func init() { gluegen.LoadFlags = builder.Options{}.LoadFlags() }
