package life_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/core/life"
)

func TestPressureIsNetGrowthAndNeverADebt(t *testing.T) {
	life.AddPressure(-100)
	life.AddPressure(30)
	life.AddPressure(-10)
	require.EqualValues(t, 20, life.TakePressure())
	require.Zero(t, life.Pressure())
}
