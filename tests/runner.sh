#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The tests' own machinery: how a guest's console is read, and how a run ends.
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

# ends_with COMMAND STATUS LINE...: each LINE is a pattern for a line of standard output.
ends_with() {
	local status=0 end expected

	$1 >"$work/log" || status=$?
	cat "$work/log"
	end=$(tail -n $(($# - 2)) "$work/log")
	expected=$(printf '%s\n' "${@:3}")
	[ "$status" = "$2" ] || die "$1 exits with $status, not $2"
	# shellcheck disable=SC2053
	[[ $end == $expected ]] || die "$1 does not end with: ${*:3}"
}

case_make_fails_and_names_the_test() {
	enter_copy_with_sample_suite
	BROKEN=early ends_with "make test" 2 "failed: host sample early: *the cause" \
		"2 passed, 1 failed"
}

case_kernel_that_does_not_build_is_a_failure() {
	enter_copy_with_sample_suite
	printf '#!/bin/sh\nexit 1\n' >qemu/kernels/build.sh
	BROKEN='' SUITE="kunit sample" ends_with "make test" 2 "failed: 6.12-arm: *did not build" \
		"3 passed, 1 failed"
}

case_test_that_raises_fails_alone() {
	enter_copy_with_sample_suite
	# Python cannot decode this output.
	sed -i 's/case_sound() { true; }/case_sound() { printf "\\377"; }/' tests/sample.sh
	BROKEN='' ends_with "make test" 2 "failed: host sample sound: UnicodeDecodeError*" \
		"2 passed, 1 failed"
}

# A suite that is asked for by name runs whole in the first part, so the late case runs twice.
case_ci_names_no_failure_of_a_sound_run() {
	enter_copy_with_sample_suite
	BROKEN='' ends_with .ci/run 0 "pass host sample late *" "4 passed, 0 failed"
}

case_ci_names_the_failures_of_both_parts_last() {
	enter_copy_with_sample_suite
	BROKEN=early ends_with .ci/run 1 "failed: host sample early: *the cause" "3 passed, 1 failed"
	BROKEN=late ends_with .ci/run 1 "failed: host sample late: exit status 1" \
		"failed: host sample late: exit status 1" "2 passed, 2 failed"
}

case_ci_names_a_part_that_stops_early() {
	enter_copy_with_sample_suite
	SUITE=unknown ends_with .ci/run 1 "failed: make test KERNEL=: it stopped before its count" \
		"failed: make test KERNEL=rest: it stopped before its count" "0 passed, 2 failed"
}

case_kernel_message_may_cut_a_guests_line_anywhere() {
	/usr/bin/python3 -B - <<-'END'
		from qemu.machine import verdict_of

		guest = "@mode 768 784\n@trace init-1 [000] 0.610471: set 1\n@pass\n"
		kernel = "[   69.231065] VDD went off late\n[100069.231066] [drm] timed out\n"
		assert verdict_of(kernel + guest).console == kernel + guest
		for at in range(len(guest) + 1):
		    cut = verdict_of(guest[:at] + kernel + guest[at:])
		    assert cut.verdict == "pass" and cut.console.replace(kernel, "") == guest, cut
		    assert cut.records("mode") == [["768", "784"]], cut
		    warned = verdict_of(guest[:at] + "[    1.000000] WARNING: x\n" + guest[at:])
		    assert (warned.verdict, warned.why) == ("fail", "WARNING: x"), warned
	END
}

run_case "$@"
