package main

import (
	"context"
	"errors"
	"os"
	"strings"

	"github.com/gdbridge/gdbridge/internal/tool/advice"
	"github.com/gdbridge/gdbridge/internal/tool/handover"
	"github.com/gdbridge/gdbridge/internal/tool/toolchain"
)

// checkFastPaths says whether the Go that dir selects is one whose workings gdbridge may rely on.
func checkFastPaths(ctx context.Context, dir string) finding {
	f := finding{Subject: "fast paths", Optional: true}
	version, err := toolchain.GoVersion(ctx, dir)
	if err != nil {
		f.Err = err
		return f
	}
	const cost = "so they are off: games work, but calls and builds are slower"
	f.Detail = "on with " + version
	if !toolchain.Tested(version) {
		f.Err = advice.Errorf("upgrade gdbridge, or use "+strings.Join(toolchain.TestedReleases, " or "), "%s is not tested, "+cost, version)
		return f
	}
	// The project's gdbridge may be older than this tool. Its package of quick calls has assembly only when it is on.
	const format = `{{if and (eq .Name "leaf") .Module}}{{if eq .Module.Path "` + toolchain.Module + `"}}{{len .SFiles}}{{end}}{{end}}`
	env := append(os.Environ(), "GOOS=linux", "GOARCH=amd64", "CGO_ENABLED=1", "GOPROXY=off")
	if files, _ := toolchain.Output(ctx, dir, env, "list", "-tags=", "-e", "-deps", "-f", format, toolchain.Module+"/godot"); files == "0" {
		f.Err = advice.Errorf("upgrade the project's gdbridge", "the project's gdbridge is not tested with %s, "+cost, version)
	}
	return f
}

// checkTool says which tool does a project's work.
func checkTool(ctx context.Context, dir string) finding {
	f := finding{Subject: "tool", Detail: "this one suits the project"}
	switch need := handover.Find(ctx, dir); {
	case need == nil:
	case handover.Off():
		f.Detail, f.Err = "this one, because "+handover.OffVariable+" is set", need.Unfit()
	default:
		f.Detail = "commands go to the project's own, " + need.String()
		if _, err := need.Program(ctx, nil); err != nil {
			f.Err, f.Optional = errors.Join(need.Unfit(), err), need.Unfit() == nil
		}
	}
	return f
}

// existingFolder returns dir, or the current folder if there is none of that name.
func existingFolder(dir string) string {
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		return ""
	}
	return dir
}
