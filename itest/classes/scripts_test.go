package classes

import (
	"testing"

	"github.com/gdbridge/gdbridge/gdtest"
	_ "github.com/gdbridge/gdbridge/itest/internal/inengine"
)

func TestScripts(t *testing.T) { gdtest.RunScripts(t, "res://classes") }
