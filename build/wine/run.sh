#!/bin/sh
# Runs a Windows program under Wine, in a prefix of the project's own. Usage: run.sh PROGRAM [ARGUMENT...]
set -eu
here=$(cd "$(dirname "$0")" && pwd)

# The prefix links to the whole file system, so it stays out of the repository, where tools walk the tree.
export WINEPREFIX="${XDG_CACHE_HOME:-$HOME/.cache}/gdbridge-ci/wine"
export WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe,winedbg.exe=' LC_ALL=C.UTF-8
mkdir -p "$WINEPREFIX"
(
	flock 9
	[ ! -e "$WINEPREFIX/ready" ] || exit 0
	wine wineboot --init 9>&- >"$WINEPREFIX/boot.log" 2>&1 || { cat "$WINEPREFIX/boot.log" >&2; exit 1; }
	random=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
	[ -e "$random" ] || x86_64-w64-mingw32-gcc -shared -o "$random" "$here/bcryptprimitives.c" -ladvapi32
	touch "$WINEPREFIX/ready"
) 9>"$WINEPREFIX/lock"

# Go's os.RemoveAll fails under Wine 8, so programs leave their temporary folders behind.
find "$WINEPREFIX"/drive_c/users/*/Temp -mindepth 1 -maxdepth 1 -mmin +30 -exec rm -rf {} + 2>/dev/null || true

# Wine's background processes inherit its output, and would hold a pipe open long after the program ends.
output=$(mktemp)
trap 'rm -f "$output"' EXIT
status=0
timeout 600 wine "$@" >"$output" 2>&1 </dev/null || status=$?
cat "$output"
exit "$status"
