#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# exynos-guest.sh KERNEL FILE: packs Debian's modprobe and modetest with the driver's module.

# shellcheck source=qemu/common.sh
. "$(dirname "$0")/common.sh"

use_kernel "$1"
debian_root modetest-armhf armhf busybox-static,kmod,libdrm-tests
release=$(cat "$build_dir/include/config/kernel.release")

root=$(mktemp -d)
trap 'rm -rf "$root"' EXIT
cp -a "$cache/modetest-armhf/." "$root"
install -D -t "$root/lib/modules/$release" "$out/$1/src/panel-auo-innolux.ko"
install "$top/qemu/exynos-init.sh" "$root/init"
PATH+=:/sbin depmod -b "$root" "$release" 2>/dev/null
pack "$root" >"$2"
