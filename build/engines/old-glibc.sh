#!/usr/bin/env bash
# Prints a folder with the glibc of Debian 11, for amd64 and arm64. Unless it is cached, it first unpacks it there.
# That is 2.31, the oldest on Debian's mirrors, and from before any function moved out of libpthread and libdl.
set -euo pipefail
. "$(dirname "$0")/common.sh"

enter_cache old-glibc

if [ ! -e "$dir/complete" ]; then
	use_suite deb bullseye -o APT::Architectures=amd64,arm64
	(cd "$dir/apt" && apt-get -qq "${apt_options[@]}" download libc6:amd64 libc6:arm64 >&2)
	for package in "$dir"/apt/libc6_*.deb; do dpkg-deb --extract "$package" "$dir"; done
	rm -rf "$dir/apt"
	touch "$dir/complete"
fi
touch "$dir"
echo "$dir"
