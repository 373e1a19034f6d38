#!/bin/busybox sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Init of the Exynos guest. The kernel hands client= on as a variable.

fail() {
	echo "@fail $*"
	busybox sleep 600
}

busybox mkdir -p /dev /proc /sys
busybox mount -t devtmpfs dev /dev
busybox mount -t proc proc /proc
busybox mount -t sysfs sys /sys
busybox mount -t debugfs debug /sys/kernel/debug

/sbin/modprobe "$(busybox cat /sys/bus/platform/devices/lvds-panel/modalias)" ||
	fail "no module has the panel's alias"

status() {
	busybox grep -x "state: $1" /sys/kernel/debug/panel-auo-innolux/*/status
}

start_modetest() {
	connector=$(/usr/bin/modetest -M exynos -c | busybox awk '$3 == "connected" { print $1 }')
	[ -n "$connector" ] || fail "no connector has a panel"
	# It shows its picture until its input ends.
	busybox sleep 600 | /usr/bin/modetest -M exynos -s "$connector:#0"
}

start_weston() {
	busybox mkdir -m 700 /xdg
	# Debian 13's opens its devices through libseat; Debian 12's wants a VT as its input.
	XDG_RUNTIME_DIR=/xdg LIBSEAT_BACKEND=noop /usr/bin/weston --backend=drm-backend.so \
		--use-pixman --continue-without-input --drm-device=card0 <>/dev/tty1
}

for _ in $(busybox seq 100); do
	[ ! -e /dev/dri/card0 ] || break
	busybox sleep 0.1
done
status off || fail "the panel is not off before a mode is set"

("start_${client:?}"; fail "$client has ended") &
until status on; do
	busybox sleep 0.5
done
echo "@size $(busybox head -n 1 /sys/class/drm/card0-*/modes)"
echo "@pass"
wait
