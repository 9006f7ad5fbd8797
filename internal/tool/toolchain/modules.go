package toolchain

import (
	"context"
	"encoding/json"
	"os"
	"strings"

	"golang.org/x/mod/module"
)

// ModuleEnv returns the whole environment in which the go command can get gdbridge itself.
// A tool from a release archive serves the module from the copy beside it.
func ModuleEnv(ctx context.Context) ([]string, error) {
	if _, bundled := Bundle(); !bundled {
		return os.Environ(), nil
	}
	return PinningEnv(ctx)
}

// PinningEnv is like [ModuleEnv] for adding gdbridge to a go.mod. The checksum database is not asked about
// gdbridge, which it may not know: the version is the one that this very program was built from.
func PinningEnv(ctx context.Context) ([]string, error) {
	out, err := Output(ctx, "", append(os.Environ(), "GOWORK=off"), "env", "-json", "GOPROXY", "GONOPROXY", "GONOSUMDB")
	if err != nil {
		return nil, err
	}
	var settings map[string]string
	if err := json.Unmarshal([]byte(out), &settings); err != nil {
		return nil, err
	}
	env := append(os.Environ(), "GONOSUMDB="+strings.TrimPrefix(settings["GONOSUMDB"]+","+Module, ","))
	// A user who has made the module private has said where it comes from.
	if proxy, ok := Bundle(); ok && !module.MatchPrefixPatterns(settings["GONOPROXY"], Module) {
		env = append(env, "GOPROXY="+proxy+","+settings["GOPROXY"])
	}
	return env, nil
}
