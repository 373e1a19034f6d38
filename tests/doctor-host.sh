#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# panel-doctor's build, its readers on damaged files, other SoCs' files, and a refused module.
# shellcheck disable=SC2317

# shellcheck source=tests/cases.sh
. "$(dirname "$0")/cases.sh"

sanitised=$out/doctor-sanitised
export ASAN_OPTIONS=detect_leaks=0
rest=(newest_kernels_files_garbled module_refused_for_its_signature)

# It is put in place in one step, since other cases may be running it.
build_sanitised() {
	make -s -C doctor OUT="$work" STATIC= \
		CFLAGS="-g -O1 -Werror -U_FORTIFY_SOURCE -fsanitize=address,undefined -fno-sanitize-recover=all" \
		LDFLAGS="-Wl,--wrap=chdir,--wrap=open64 $top/tests/doctor/in-copy.c"
	mv "$work/panel-doctor" "$sanitised.new"
	mv "$sanitised.new" "$sanitised"
}

prepare() {
	qemu/kernels/build.sh 6.12-arm
	build_sanitised
}

prepare_rest() {
	qemu/kernels/build.sh newest-arm
	tests/package.sh --rest >/dev/null
	build_sanitised
}

garble() {
	/usr/bin/python3 -B -m tests.doctor.copies "$sanitised" "$1"
}

case_lit_boards_files_garbled() {
	garble lit
}

case_failed_boards_files_garbled() {
	garble failed
}

case_newest_kernels_files_garbled() {
	garble newest
}

case_faults_of_other_socs() {
	/usr/bin/python3 -B -m tests.doctor.socs "$sanitised"
}

case_module_refused_for_its_signature() {
	/usr/bin/python3 -B -m tests.doctor.stock "$cache/debian-$(cut -d. -f1 /etc/debian_version)-arm64"
}

case_builds_static_for_a_board_and_installs() {
	local installed=$work/root/usr/bin/panel-doctor

	make -s -C doctor OUT="$work" CROSS_COMPILE=aarch64-linux-gnu-
	make -s -C doctor OUT="$work" DESTDIR="$work/root" PREFIX=/usr install
	[ -f "$work/root/usr/share/man/man8/panel-doctor.8" ] || die "the manual page is not installed"
	readelf -h "$installed" | grep AArch64
	readelf -d "$installed" | grep 'no dynamic section'
	[ "$(stat -c %s "$installed")" -lt 1000000 ] || die "panel-doctor has outgrown a megabyte"
}

case_wrong_arguments_get_one_line() {
	fails_with '"--repot" is not understood; see panel-doctor --help' "$sanitised" --repot
	fails_with 'no finding is called "pwm-freq"' "$sanitised" --accept=least-duty,pwm-freq
	cd "$work"
	fails_with 'sysfs is not mounted' "$sanitised"
	mkdir -p sys/bus
	fails_with 'shows no device tree' "$sanitised"
}

run_case "$@"
