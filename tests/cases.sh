# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Sourced by each suite. A suite's cases are its functions case_NAME; it ends with run_case "$@".

# shellcheck source=qemu/kernels/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/../qemu/kernels/common.sh"

unset MAKEFLAGS MAKELEVEL PANEL LINKS BOARD KDIR
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$top" || exit

# shellcheck disable=SC2034
our_version=$(cpp -P -include drivers/version.h <<<PAI_VERSION | xargs)

# The cases that need a kernel other than 6.12-arm, which plain make test leaves out.
rest=()

# A suite may redefine these, to build what the cases in rest share, and what the others do.
prepare_rest() {
	:
}

prepare() {
	:
}

name_rest() {
	[ ${#rest[@]} = 0 ] || printf '%s\n' "${rest[@]}"
}

list_rest() {
	prepare_rest >&2
	name_rest
}

list_first() {
	prepare >&2
	compgen -A function case_ | cut -d_ -f2- | { grep -vxFf <(name_rest) || true; }
}

# Runs the case in $1. With --first, --rest or --all, prepares that part and lists its cases.
run_case() {
	case ${1:---all} in
	--first) list_first ;;
	--rest) list_rest ;;
	--all)
		list_first
		list_rest
		;;
	--name-rest) name_rest ;;
	*) "case_$1" ;;
	esac
}

# fails_with TEXT COMMAND...
fails_with() {
	local output

	! output=$("${@:2}" 2>&1) || die "'${*:2}' succeeded: $output"
	grep -qF -- "$1" <<<"$output" || die "'${*:2}' did not say '$1': $output"
}

# For checkers whose output is their verdict.
says_nothing() {
	local output

	output=$("$@" 2>&1) || die "$1 failed: $output"
	[ -z "$output" ] || die "$1: $output"
}

# preprocess_mainline PATH: a board's tree in the kernel in use, below arch/ and without .dts.
preprocess_mainline() {
	cpp -nostdinc -undef -D__DTS__ -x assembler-with-cpp \
		-I"$source_dir/scripts/dtc/include-prefixes" "$source_dir/arch/$1.dts"
}

# The project's files that match these patterns, with or without git.
sources() {
	local pattern

	for pattern; do
		find .ci debian Documentation doctor drivers dt-bindings kunit qemu recipes scripts tests \
			treecheck -type f -name "$pattern" ! -name '*.mod.c' 2>/dev/null || true
	done
}

# Copies the project to $work/copy and goes there, as a user who has just cloned it.
enter_copy() {
	mkdir "$work/copy"
	{ sources '*' && ls Kbuild LICENSE Makefile dkms.conf README.md; } | grep -vE '\.(o|cmd)$' |
		tar -cT - | tar -xC "$work/copy"
	cd "$work/copy" || exit
}
