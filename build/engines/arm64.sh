#!/usr/bin/env bash
# Prints a folder with Godot's templates for linux/arm64, godot-template-debug and godot-template-release, and with
# `emulate`, which runs one under qemu. Unless they are cached, it first unpacks Debian's packages there.
set -euo pipefail
. "$(dirname "$0")/common.sh"

enter_cache godot-arm64
templates=(godot-template-debug godot-template-release)

fetch() {
	local native
	native=$(dpkg --print-architecture)
	choose_suite deb "${templates[0]}" -o APT::Architecture=arm64 -o "APT::Architectures=arm64,$native"
	# With an empty status, apt fetches every library that the templates need. qemu is static and needs none.
	apt-get -qq "${apt_options[@]}" install --yes --download-only --no-install-recommends "${templates[@]}" >&2
	(cd "$dir/apt" && apt-get -qq "${apt_options[@]}" download "qemu-user:$native" >&2)
}

unpack() {
	local package
	rm -rf "$dir/root"
	for package in "$dir"/apt/cache/archives/*.deb; do dpkg-deb --extract "$package" "$dir/root"; done
	[ -e "$dir/root/lib" ] || ln -s usr/lib "$dir/root/lib" # The loader is named as /lib/ld-linux-aarch64.so.1.
	# qemu looks here first. The real list of threads has this machine's system calls, by which all would seem busy.
	mkdir -p "$dir/root/proc/self"
	: >"$dir/root/proc/self/task"
	dpkg-deb --fsys-tarfile "$dir"/apt/qemu-user_*.deb | tar -x -C "$dir" --strip-components=3 ./usr/bin/qemu-aarch64
	cat >"$dir/emulate" <<-'SH'
		#!/bin/sh
		here=$(dirname "$0")
		exec "$here/qemu-aarch64" -L "$here/root" "$@"
	SH
	chmod +x "$dir/emulate"
}

if [ ! -e "$dir/complete" ]; then
	fetch
	unpack
	for template in "${templates[@]}"; do
		mv "$dir/root/usr/bin/$template" "$dir/"
		"$dir/emulate" "$dir/$template" --version >&2
	done
	rm -rf "$dir/apt"
	touch "$dir/complete"
fi
touch "$dir"
echo "$dir"
