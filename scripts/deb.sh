#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# deb.sh DIRECTORY [ARCH]: builds the packages there, from a copy so that the checkout stays clean.
# ARCH is the two tools' architecture, by Debian's name for it. The DKMS package suits every one.

set -euo pipefail

die() {
	echo "$*" >&2
	exit 1
}

own=$(dpkg --print-architecture)
arch=${2:-$own}
triplet=$(dpkg-architecture -a"$arch" -qDEB_HOST_GNU_TYPE 2>/dev/null) ||
	die "DEB_ARCH=$arch is unknown: give what 'dpkg --print-architecture' prints on the board"
"$triplet-gcc" -E -include stdio.h - </dev/null >/dev/null 2>&1 ||
	die "No compiler and C library for $arch: install crossbuild-essential-$arch"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

mkdir -p "$work/source" "$1"
tar -C "$(dirname "$0")/.." --exclude='*.o' --exclude='.*.cmd' --exclude='.*.d' -c debian \
	dkms.conf doctor Documentation drivers dt-bindings Kbuild qemu/kernels README.md scripts \
	treecheck | tar -C "$work/source" -x
# The dependencies are checked apart, since a cross-build would ask for ARCH's own dh-dkms too.
(cd "$work/source" && dpkg-checkbuilddeps && env -u MAKEFLAGS -u CC -u CROSS_COMPILE \
	DEB_BUILD_OPTIONS=noautodbgsym dpkg-buildpackage -a"$arch" -d -b -uc -us) >"$work/log" 2>&1 ||
	die "$(cat "$work/log")"

for package in "$work"/*.deb; do
	cp "$package" "$1"
	echo "$1/${package##*/}"
done
