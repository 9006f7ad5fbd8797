# Shared by the scripts that make engines for other platforms from Debian's packages. They need no root.

# The engines' patches and the tests' expectations are written for this series.
readonly series=4.6

die() {
	printf '%s\n' "$@" >&2
	exit 1
}

# enter_cache NAME sets dir to this recipe's folder, locks it, and removes what older recipes left.
enter_cache() {
	local cache=${XDG_CACHE_HOME:-$HOME/.cache}/gdbridge-ci key
	# Comments are no part of a recipe.
	key=$(grep -hvE '^\s*(# |$)' "${BASH_SOURCE[0]}" "$0" | sha256sum | cut -c1-12)
	dir=$cache/$1-$key
	mkdir -p "$dir"
	exec 9>"$cache/$1.lock"
	flock 9
	find "$cache" -maxdepth 1 -name "$1-*" ! -path "$dir" -mtime +30 -exec rm -rf {} +
}

# use_suite deb|deb-src SUITE [OPTION...] points the array apt_options at one suite on this machine's Debian mirror.
# apt's state is kept in $dir/apt, apart from the system's.
use_suite() {
	local apt=$dir/apt mirror
	mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' | grep -m1 -E '/debian/?$' || true)
	[ -n "$mirror" ] || die "This machine's apt sources name no Debian mirror, and the engine comes from one."
	mkdir -p "$apt/lists/partial" "$apt/cache/archives/partial"
	: >"$apt/status"
	echo "$1 [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $2 main" >"$apt/sources.list"
	apt_options=(-o "Dir::Etc::sourcelist=$apt/sources.list" -o Dir::Etc::sourceparts=- -o "Dir::Cache=$apt/cache"
		-o "Dir::State::lists=$apt/lists" -o "Dir::State::status=$apt/status" -o APT::Sandbox::User="$(id -un)" "${@:3}")
	apt-get -qq "${apt_options[@]}" update --error-on=any >&2
}

# choose_suite deb|deb-src PACKAGE [OPTION...] uses the newest suite that has PACKAGE in our series.
choose_suite() {
	local suite version found=()
	for suite in sid testing stable; do
		version='no package list'
		if use_suite "$1" "$suite" "${@:3}"; then
			version=$(apt-cache "${apt_options[@]}" madison "$2" | awk 'NR == 1 { print $3 }')
		fi
		[[ $version != "$series"[.+-]* ]] || return 0
		found+=("  $suite: ${version:-none}")
	done
	die "No suite of Debian offers $2 $series:" "${found[@]}" \
		"If Debian has moved on, raise series in ${BASH_SOURCE[0]} and adapt $0." \
		"If there is no package list, check the network and update debian-archive-keyring."
}
