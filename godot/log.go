package godot

import (
	"context"
	"fmt"
	"log/slog"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/gdextension"
	"github.com/gdbridge/gdbridge/internal/core/fault"
)

// NewLogHandler returns a handler that writes to the engine's log, in the format of
// [slog.TextHandler]. opts may be nil. A record at [slog.LevelWarn] or [slog.LevelError]
// and above is an engine warning or error at the line that logged it; any other is printed.
//
// The handler is safe on any goroutine and never waits for the main thread. With no engine, it writes to standard error.
func NewLogHandler(opts *slog.HandlerOptions) slog.Handler {
	h := &logHandler{}
	if opts != nil {
		h.opts = *opts
	}
	return h
}

// logHandler makes a formatter for each record. A shared one would hold its lock while the engine
// calls its loggers, which may log in turn.
type logHandler struct {
	opts  slog.HandlerOptions
	steps []func(slog.Handler) slog.Handler // The calls of WithAttrs and WithGroup so far.
}

func (h *logHandler) Enabled(_ context.Context, level slog.Level) bool {
	if h.opts.Level == nil {
		return level >= slog.LevelInfo
	}
	return level >= h.opts.Level.Level()
}

func (h *logHandler) WithAttrs(attrs []slog.Attr) slog.Handler {
	return h.with(func(f slog.Handler) slog.Handler { return f.WithAttrs(slices.Clone(attrs)) })
}

func (h *logHandler) WithGroup(name string) slog.Handler {
	if name == "" {
		return h
	}
	return h.with(func(f slog.Handler) slog.Handler { return f.WithGroup(name) })
}

func (h *logHandler) with(step func(slog.Handler) slog.Handler) slog.Handler {
	return &logHandler{h.opts, append(slices.Clip(h.steps), step)}
}

func (h *logHandler) Handle(ctx context.Context, r slog.Record) error {
	text, err := h.format(ctx, r)
	switch {
	case err != nil:
	case r.Level >= slog.LevelWarn:
		at, _ := runtime.CallersFrames([]uintptr{r.PC}).Next()
		fault.At(at, r.Level < slog.LevelError, text)
	case gdextension.Loaded():
		Print(text)
	default:
		_, err = fmt.Fprintln(os.Stderr, text)
	}
	return err
}

func (h *logHandler) format(ctx context.Context, r slog.Record) (string, error) {
	var line strings.Builder
	formatter := slog.Handler(slog.NewTextHandler(&line, &h.opts))
	for _, step := range h.steps {
		formatter = step(formatter)
	}
	err := formatter.Handle(ctx, r)
	return strings.TrimSuffix(line.String(), "\n"), err
}
