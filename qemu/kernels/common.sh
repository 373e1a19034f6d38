# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# Sourced by the host's scripts: where things are, and how to name a kernel.

set -euo pipefail

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cache=${CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/panel-auo-innolux}
out=${OUT:-$top/out}

die() {
	echo "${0##*/}: $*" >&2
	exit 1
}

# A kernel's name is VERSION-ARCH[-FLAVOUR]; VERSION "tree" stands for $KERNEL_TREE.
use_kernel() {
	IFS=- read -r version arch flavour <<<"$1"
	case $arch in
	arm) cross=arm-linux-gnueabihf- image=zImage ;;
	arm64) cross=aarch64-linux-gnu- image=Image ;;
	*) die "$1: a kernel's name is VERSION-arm or VERSION-arm64" ;;
	esac
	source_dir=$cache/linux-source-$version
	build_dir=$cache/$1
	if [ "$version" = tree ]; then
		[ -f "${KERNEL_TREE:-}/Kconfig" ] || die "set KERNEL_TREE to a kernel's source tree"
		source_dir=$(realpath "$KERNEL_TREE")
		build_dir+=-$(cksum <<<"$source_dir" | cut -d' ' -f1)
	fi
}

# Unpacks Debian's source for the kernel in use, again whenever the package has changed.
unpack_source() {
	local tarball=/usr/src/linux-source-$version.tar.xz stamp

	[ "$version" != tree ] || return 0
	[ -f "$tarball" ] || die "$tarball is missing: install linux-source-$version"
	stamp=$(stat -c '%s %Y' "$tarball")
	mkdir -p "$cache"
	(
		flock 9
		[ "$(cat "$source_dir/.unpacked" 2>/dev/null)" != "$stamp" ] || exit 0
		echo "Unpacking $tarball" >&2
		rm -rf "$source_dir" "$cache/$version"-*
		xz -T0 -dc "$tarball" | tar -x -C "$cache" --exclude=asic_reg
		echo "$stamp" >"$source_dir/.unpacked"
	) 9>"$source_dir.lock"
}

kmake() {
	env -u MAKEFLAGS make -C "$source_dir" O="$build_dir" ARCH="$arch" CROSS_COMPILE="$cross" \
		-j"$(nproc)" "$@"
}

# pack DIRECTORY: writes it out as an initramfs.
pack() {
	(cd "$1" && find . | cpio --quiet -o -H newc -R 0:0)
}

# debian_root NAME ARCH PACKAGES: unpacks Debian's packages into the cache, once, from
# this machine's own apt sources.
debian_root() {
	local root=$cache/$1

	mkdir -p "$cache"
	(
		flock 9
		[ "$(cat "$root.packages" 2>/dev/null)" != "$3" ] || exit 0
		echo "Fetching $3 for $2, once" >&2
		rm -rf "$root"
		# shellcheck disable=SC2016
		apt-get indextargets --format 'deb $(REPO_URI) $(RELEASE) $(COMPONENT)' \
			'Origin: Debian' 'Created-By: Packages' | sort -u |
			mmdebstrap --quiet --variant=extract --mode=chrootless --skip=check/qemu \
				--architectures="$2" --include="$3" "" "$root" -
		rm -rf "$root"/{usr/share/{doc,man,locale},usr/lib/*/gconv,lib/udev/hwdb.d}
		echo "$3" >"$root.packages"
	) 9>"$root.lock"
}
