#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The tree check's tests. A case is one file of pytest's: tests/treecheck/test_CASE.py.
# shellcheck disable=SC2317

# shellcheck source=tests/cases.sh
. "$(dirname "$0")/cases.sh"

# A file whose tests need the newest kernel has "newest" in its name.
for file in tests/treecheck/test_*.py; do
	name=$(basename "$file" .py)
	name=${name#test_}
	eval "case_$name() { run_file $file; }"
	[[ $name != *newest* ]] || rest+=("$name")
done

run_file() {
	/usr/bin/python3 -B -m pytest -q -p no:cacheprovider --tb=short --basetemp="$work/pytest" "$1"
}

prepare() {
	qemu/kernels/build.sh 6.12-arm
}

prepare_rest() {
	(use_kernel newest-arm && unpack_source)
}

run_case "$@"
