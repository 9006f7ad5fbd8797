package link_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/link"
)

func TestPressureIsNetGrowthAndNeverADebt(t *testing.T) {
	link.AddPressure(-100)
	link.AddPressure(30)
	link.AddPressure(-10)
	require.EqualValues(t, 20, link.TakePressure())
	require.Zero(t, link.Pressure())
}
