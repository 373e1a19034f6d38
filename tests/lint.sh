#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Style and types. Every build for a test kernel is with W=1, and fails on a warning.
# shellcheck disable=SC2046,SC2317

# shellcheck source=tests/cases.sh
. "$(dirname "$0")/cases.sh"

prepare() {
	qemu/kernels/build.sh 6.12-arm
}

case_checkpatch() {
	use_kernel 6.12-arm
	# Macros that fill tables use a constant argument twice, or take only one column of a list.
	local checkpatch=("$source_dir/scripts/checkpatch.pl" --strict --no-tree --terse --no-summary
		--show-types --file --ignore "MACRO_ARG_REUSE,MACRO_ARG_UNUSED")

	# compat.h is for version tests.
	"${checkpatch[@]}" --ignore LINUX_VERSION_CODE,CONSTANT_COMPARISON $(sources compat.h)
	# The gate fills in its copy of a backlight's operations.
	"${checkpatch[@]}" --ignore CONST_STRUCT drivers/power/gate.h
	# DRM's names for the subpixel orders are in camel case.
	"${checkpatch[@]}" --ignore CAMELCASE drivers/model/models.c
	# The stand-ins define the very types and attributes that checkpatch would have them use.
	"${checkpatch[@]}" --ignore CAMELCASE,PREFER_KERNEL_TYPES,PREFER_DEFINED_ATTRIBUTE_MACRO \
		treecheck/driver/stand-ins/*.h
	"${checkpatch[@]}" $(sources '*.[ch]' '*.dts*' Kconfig |
		grep -vE '/(compat|gate)\.h|drivers/model/models\.c|driver/stand-ins/.*\.h')
}

case_sparse() {
	use_kernel 6.12-arm
	local built=$out/6.12-arm/src

	# With build.sh's flags, so that nothing is compiled again.
	kmake M="$built" W=1 KCFLAGS=-Werror C=2 modules >"$work/log" 2>&1 || die "$(cat "$work/log")"
	grep -q 'CHECK .*drivers/panel.c' "$work/log" || die "sparse did not run"
	# The kernel's own headers are not this project's to mend.
	! grep -E "^$built/.*(warning|error):" "$work/log"
}

case_shellcheck() {
	shellcheck -x $(sources '*.sh') .ci/run
}

case_flake8() {
	flake8 --max-line-length 100 qemu tests treecheck treecheck/panel-check
}

case_mypy() {
	/usr/bin/python3 -m mypy --strict --cache-dir "$out/mypy" --explicit-package-bases qemu tests treecheck
}

run_case "$@"
