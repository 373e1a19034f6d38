# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# Sourced by the host's scripts: where things are, and how to name a kernel.

set -euo pipefail

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)

# Kbuild would take a relative path to be inside the kernel's source, and sh leaves the ~ of
# "make OUT=~/x" as it is.
absolute() {
	realpath -ms "${1/#\~\//$HOME/}"
}

cache=$(absolute "${CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/panel-auo-innolux}")
out=$(absolute "${OUT:-$top/out}")

die() {
	echo "${0##*/}: $*" >&2
	exit 1
}

# shellcheck source=qemu/kernels/archive.sh
. "$top/qemu/kernels/archive.sh"

# A kernel's name is VERSION-ARCH[-FLAVOUR]. VERSION "newest" stands for the newest in Debian's
# archive, and "tree" for $KERNEL_TREE.
use_kernel() {
	IFS=- read -r version arch flavour <<<"$1"
	case $arch in
	arm) cross=arm-linux-gnueabihf- ;;
	arm64) cross=aarch64-linux-gnu- ;;
	*) die "$1: a kernel's name is VERSION-arm or VERSION-arm64" ;;
	esac
	mkdir -p "$cache"
	if [ "$version" = newest ]; then
		find_newest || exit
		version=$(cat "$cache/newest")
	fi
	source_dir=$cache/linux-source-$version
	build_dir=$cache/$version-${1#*-}
	if [ "$version" = tree ]; then
		[ -f "${KERNEL_TREE:-}/Kconfig" ] || die "set KERNEL_TREE to a kernel's source tree"
		source_dir=$(realpath "$KERNEL_TREE")
		build_dir+=-$(cksum <<<"$source_dir" | cut -d' ' -f1)
	fi
}

# Of the kernel in use.
unpack_source() {
	[ "$version" = tree ] || fetch_source "$version"
}

kmake() {
	env -u MAKEFLAGS make -C "$source_dir" O="$build_dir" ARCH="$arch" CROSS_COMPILE="$cross" \
		-j"$(nproc)" "$@"
}

# pack DIRECTORY: writes it out as an initramfs.
pack() {
	(cd "$1" && find . | cpio --quiet -o -H newc -R 0:0)
}
