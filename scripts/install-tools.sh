#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# install-tools.sh DIRECTORY TOOL...: builds panel-check or panel-doctor, and installs it with its
# manual page. DIRECTORY is the prefix, such as /usr/local. CC or CROSS_COMPILE names the compiler.

set -euo pipefail

die() {
	echo "$*" >&2
	exit 1
}

top=$(cd "$(dirname "$0")/.." && pwd)
prefix=$(realpath -ms "$1")
compiler=${CC:-${CROSS_COMPILE:-}gcc}

# The check finds these files by their paths in the checkout, so the copy has the same layout.
# Its boot is left out, since that needs the emulated boards.
files_of_check() {
	find treecheck -path treecheck/boot -prune -o -name '*.py' -print
	find dt-bindings -type f
	ls treecheck/{panel-check,reading/lend-source.sh} qemu/kernels/{archive,common}.sh \
		drivers/{requirements.mk,version.h}
}

install_check() {
	local home=$prefix/lib/panel-check

	make -s -C treecheck/driver OUT="$built" CC="$compiler"
	# An earlier release may have left files that this one lacks.
	rm -rf "$home"
	mkdir -p "$home" "$prefix/bin"
	files_of_check | tar -cT - --mode=u=rwX,go=rX | tar -xC "$home" --no-same-owner
	install -t "$home/treecheck/driver" "$built/dry-probe"
	ln -sfnr "$home/treecheck/panel-check" "$prefix/bin/panel-check"
	install -D -m 644 -t "$prefix/share/man/man1" treecheck/panel-check.1
}

install_doctor() {
	make -s -C doctor OUT="$built" CC="$compiler" DESTDIR= PREFIX="$prefix" install
}

$compiler -E -include stdio.h - </dev/null >/dev/null 2>&1 ||
	die "The tools need $compiler and its C library's headers (on Debian, build-essential)"
umask 022
{ mkdir -p "$prefix/bin" && [ -w "$prefix/bin" ]; } 2>/dev/null ||
	die "Cannot write to $prefix/bin: use sudo, or set PREFIX to a folder of your own"

# Not in out/, where a build under sudo would leave files that their user cannot replace.
built=$(mktemp -d)
trap 'rm -rf "$built"' EXIT
cd "$top"
for tool in "${@:2}"; do
	"install_${tool#panel-}"
	echo "$prefix/bin/$tool"
done
