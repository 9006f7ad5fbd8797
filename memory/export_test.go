package memory

// The engine's hooks, for tests that have no engine.
var (
	ReportLeaks = reportLeaks
	EndFrame    = resetFrameArenas
)
