package heirs

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// mentionPackage is the import path of the package that mentions classes. No module can have it.
const mentionPackage = "gdbridge.invalid/mention"

// compileMention makes that package in dir, for the given types of the package that c compiles, and returns its archive.
// Types go by their path and name alone, so it is compiled against empty stand-ins.
func (c *Command) compileMention(dir, pkgName string, names []string) (string, error) {
	var standIns, fields strings.Builder
	for i, name := range names {
		// An unexported type can be reached only through something exported.
		fmt.Fprintf(&standIns, "type %s struct{}\ntype Gdbridge_%d = *%[1]s\n", name, i)
		fmt.Fprintf(&fields, "_ classes.Gdbridge_%d\n", i)
	}
	classes, err := c.compileText(filepath.Join(dir, "classes"), c.pkg, "package "+pkgName+"\n"+standIns.String(), "")
	if err != nil {
		return "", err
	}
	return c.compileText(filepath.Join(dir, "mention"), mentionPackage,
		"package mention\nimport classes \"classes\"\ntype Classes struct {\n"+fields.String()+"}\n",
		fmt.Sprintf("importmap classes=%s\npackagefile %[1]s=%s\n", c.pkg, classes))
}

// compileText compiles a package of one file, and returns its archive. The paths of all its files start with base.
func (c *Command) compileText(base, pkg, source, imports string) (string, error) {
	if err := errors.Join(os.WriteFile(base+".go", []byte(source), 0o600), os.WriteFile(base+".cfg", []byte(imports), 0o600)); err != nil {
		return "", err
	}
	cmd := exec.Command(c.compiler, "-p", pkg, "-trimpath", filepath.Dir(base), "-importcfg", base+".cfg", "-dwarf=false", "-pack", "-o", base+".a", base+".go")
	if output, err := cmd.CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w\n%s", err, output)
	}
	return base + ".a", nil
}
