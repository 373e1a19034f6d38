#!/bin/busybox sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Init of the guest on Debian's kernel: only the board's own parts are loaded by name.

busybox mkdir -p /dev /proc /sys /run
busybox mount -t devtmpfs dev /dev
busybox mount -t proc proc /proc
busybox mount -t sysfs sys /sys

/sbin/modprobe test-board
/lib/systemd/systemd-udevd --daemon --resolve-names=never
/bin/udevadm trigger --action=add --subsystem-match=platform
/bin/udevadm settle
exec /guest
