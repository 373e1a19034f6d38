#!/bin/busybox sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Init of the Exynos guest.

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

for _ in $(busybox seq 100); do
	connector=$(/usr/bin/modetest -M exynos -c | busybox awk '$3 == "connected" { print $1 }')
	[ -z "$connector" ] || break
	busybox sleep 0.1
done
[ -n "$connector" ] || fail "no connector has a panel"

# modetest shows its picture until its input ends.
busybox sleep 600 | /usr/bin/modetest -M exynos -s "$connector:#0" &
until busybox grep -q 'allocated by = modetest' /sys/kernel/debug/dri/0/state; do
	busybox sleep 0.1
done
busybox grep 'state: on' /sys/kernel/debug/panel-auo-innolux/*/status || fail "the panel is off"
echo "@pass"
wait
