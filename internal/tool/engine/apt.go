package engine

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/gdbridge/gdbridge/internal/tool/progress"
)

// aptSettings give apt a state of its own under %[1]s, with nothing installed, and drop the hooks by which
// it would change the system. The machine's proxy and authentication settings still apply.
const aptSettings = `#clear APT::Update::Pre-Invoke;
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
#clear APT::Default-Release;
#clear APT::Architectures;
Dir::Etc::sourcelist "%[1]s/sources.list";
Dir::Etc::sourceparts "%[1]s/empty";
Dir::Etc::preferences "%[1]s/preferences";
Dir::Etc::preferencesparts "%[1]s/empty";
Dir::State "%[1]s";
Dir::State::lists "%[1]s/lists";
Dir::State::status "%[1]s/status";
Dir::Cache "%[1]s";
Dir::Cache::archives "%[1]s/archives";
Dir::Log "%[1]s";
APT::Update::Error-Mode "any";
Acquire::Languages "none";
Acquire::Retries "3";
`

// fetchPackages has apt download packages of Debian unstable, and all they depend on, into dir.
// Apt checks them against the archive's signature.
func fetchPackages(ctx context.Context, mirror, dir string, names []string, log io.Writer) ([]string, error) {
	for _, sub := range []string{"lists/partial", "archives/partial", "empty"} {
		if err := os.MkdirAll(filepath.Join(dir, sub), 0o755); err != nil {
			return nil, err
		}
	}
	for name, content := range map[string]string{
		"status":       "",
		"apt.conf":     fmt.Sprintf(aptSettings, dir),
		"sources.list": "deb [target=Packages signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] " + mirror + " sid main\n",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o644); err != nil {
			return nil, err
		}
	}
	apt := func(what string, args ...string) error {
		bar := progress.Percent(log, what)
		defer bar.Close()
		return commandTo(ctx, aptStatus{bar}, "apt-get", append([]string{"-qq", "-c", filepath.Join(dir, "apt.conf"), "-o", "APT::Status-Fd=1"}, args...)...)
	}
	if err := apt("reading the package index", "update"); err != nil {
		return nil, err
	}
	if err := apt("downloading the engine", append([]string{"install", "--yes", "--download-only", "--no-install-recommends"}, names...)...); err != nil {
		return nil, err
	}
	entries, err := os.ReadDir(filepath.Join(dir, "archives"))
	var packages []string
	for _, entry := range entries {
		if strings.HasSuffix(entry.Name(), ".deb") {
			packages = append(packages, filepath.Join(dir, "archives", entry.Name()))
		}
	}
	return packages, err
}

var downloadStatus = regexp.MustCompile(`(?m)^dlstatus:\d+:(\d+)[.,:]`)

// aptStatus turns apt's status lines into progress.
type aptStatus struct{ bar *progress.Bar }

func (s aptStatus) Write(p []byte) (int, error) {
	for _, match := range downloadStatus.FindAllSubmatch(p, -1) {
		if percent, err := strconv.ParseInt(string(match[1]), 10, 64); err == nil {
			s.bar.Set(percent)
		}
	}
	return len(p), nil
}
