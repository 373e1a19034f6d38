#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# How a run of the tests ends, shown on a copy of the project with a suite of three small cases.
# shellcheck disable=SC2317

# shellcheck source=tests/cases.sh
. "$(dirname "$0")/cases.sh"

enter_copy_with_sample_suite() {
	enter_copy
	cat >tests/sample.sh <<-'END'
		#!/bin/bash
		. "$(dirname "$0")/cases.sh"
		rest=(late)
		case_early() { echo details; [ "$BROKEN" != early ] || die "the cause"; }
		case_sound() { true; }
		case_late() { [ "$BROKEN" != late ]; }
		run_case "$@"
	END
	chmod +x tests/sample.sh
	# The outer run has installed the packages, and its selection must not reach this run.
	printf '#!/bin/sh\n' >scripts/install-packages.sh
	unset KERNEL TEST OUT
	export SUITE=sample
}

# ci_ends_with STATUS LINE...: each LINE is a pattern.
ci_ends_with() {
	local status=0 end expected

	.ci/run >"$work/log" 2>&1 || status=$?
	end=$(tail -n $(($# - 1)) "$work/log")
	expected=$(printf '%s\n' "${@:2}")
	# shellcheck disable=SC2053
	[[ $status == "$1" && $end == $expected ]] || die "exit status $status after: $(cat "$work/log")"
}

# A suite that is asked for by name runs whole in the first part, so the late case runs twice.
case_sound_run_names_no_failure() {
	enter_copy_with_sample_suite
	BROKEN='' ci_ends_with 0 "pass host sample late *" "4 passed, 0 failed"
}

case_failures_of_both_parts_are_named_last() {
	enter_copy_with_sample_suite
	BROKEN=early ci_ends_with 1 "failed: host sample early: *the cause" "3 passed, 1 failed"
	BROKEN=late ci_ends_with 1 "failed: host sample late: exit status 1" \
		"failed: host sample late: exit status 1" "2 passed, 2 failed"
}

case_part_that_stops_early_is_named() {
	enter_copy_with_sample_suite
	SUITE=unknown ci_ends_with 1 "failed: make test KERNEL=: it stopped before its count" \
		"failed: make test KERNEL=rest: it stopped before its count" "0 passed, 2 failed"
}

run_case "$@"
