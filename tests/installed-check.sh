# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Sourced by the suites that install panel-check.

# installed_check_works PREFIX: the command there passes a sound tree, and mends a faulty one.
installed_check_works() (
	local board=bcm2711-rpi-cm4-io-raspberrypi status=0 installed

	panel-check() {
		env -i PATH=/usr/bin:/bin HOME="$work/home" "$prefix/bin/panel-check" "$@"
	}

	prefix=$1
	installed=$(find "$prefix/lib/panel-check" | sort)
	mkdir "$work"/{home,project}
	cd "$work/project" || exit
	dtc -q -@ -o board.dtb "$top/tests/stand-ins/$board.dts"
	"$top/scripts/overlays.sh" auo,b156xw02-v7 . $board
	echo '/dts-v1/; /plugin/; &lvds_backlight { pwms = <&pwm 0 50000 0>; };' >fast-pwm.dtso

	panel-check --help | grep -i '^usage: panel-check'
	panel-check board.dtb $board.dtbo

	panel-check board.dtb $board.dtbo fast-pwm.dtso >report || status=$?
	[ $status = 1 ] || die "a PWM of 20 kHz gave the status $status: $(cat report)"
	grep -F '[pwm-frequency]' report
	panel-check board.dtb $board.dtbo fast-pwm.dtso board-panel.dtso

	# It has compiled nothing, and has written only to the current folder.
	says_nothing ls -A "$work/home"
	diff <(echo "$installed") <(find "$prefix/lib/panel-check" | sort)
)
