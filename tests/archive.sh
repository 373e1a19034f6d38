#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Fetching kernel sources, from a small archive of this suite's own that moves on and goes away.
# shellcheck disable=SC2317

# shellcheck source=tests/cases.sh
. "$(dirname "$0")/cases.sh"

cache=$work/cache
mirror=$work/mirror

all_sources() {
	echo "deb [trusted=yes] copy:$mirror ./"
}

# publish VERSION...: the archive then has these, and no others.
publish() {
	local version name

	rm -rf "$mirror" "$work/package"
	mkdir -p "$mirror"
	for version; do
		name=linux-source-$version
		mkdir -p "$work/package/$name"/{DEBIAN,usr/src} "$work/$name"
		echo "$version" >"$work/$name/Makefile"
		tar -C "$work" -cJf "$work/package/$name/usr/src/$name.tar.xz" "$name"
		printf '%s\n' "Package: $name" "Version: $version" "Architecture: all" \
			"Maintainer: none" "Description: none" >"$work/package/$name/DEBIAN/control"
		chmod 755 "$work/package/$name/DEBIAN"
		dpkg-deb --root-owner-group -b "$work/package/$name" "$mirror"
	done
	(cd "$mirror" && dpkg-scanpackages . >Packages)
}

a_day_passes() {
	touch -d '25 hours ago' "$cache/newest"
}

# gives NAME VERSION
gives() {
	use_kernel "$1"
	unpack_source
	[ "$(cat "$source_dir/Makefile")" = "$2" ] || die "$1 is not $2, but $source_dir"
	[ "$build_dir" = "$cache/$2-${1#*-}" ] || die "$1 is built in $build_dir"
}

case_newest_follows_the_archive() {
	publish 6.12 7.2 7.9
	gives newest-arm 7.9
	publish 6.12 7.2 7.10
	gives newest-arm 7.9
	a_day_passes
	gives newest-arm64-debug 7.10
	gives 7.9-arm 7.9
	fails_with "It has: 6.12 7.2 7.10" gives 7.3-arm 7.3
}

case_cache_serves_without_the_archive() {
	publish 6.12 7.3
	gives 6.12-arm 6.12
	gives newest-arm 7.3
	publish 6.12 7.4
	rm "$mirror"/*.deb
	a_day_passes
	gives newest-arm 7.3 2>"$work/said"
	grep "newest is still 7.3" "$work/said"
	rm -r "$mirror"
	a_day_passes
	gives newest-arm 7.3
	gives 6.12-arm 6.12
}

case_an_old_kernel_is_not_taken_for_the_newest() {
	publish 6.1 6.12
	fails_with "cannot fetch the newest" use_kernel newest-arm
}

run_case "$@"
