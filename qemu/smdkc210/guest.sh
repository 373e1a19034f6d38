#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# guest.sh KERNEL CLIENT FILE: packs Debian's modprobe, and modetest or weston, with the driver's module.

# shellcheck source=qemu/kernels/common.sh
. "$(dirname "$0")/../kernels/common.sh"

use_kernel "$1"
declare -A packages=([modetest]=libdrm-tests [weston]=weston)
debian_root "$2-armhf" armhf "busybox-static,kmod,${packages[$2]}"
release=$(cat "$build_dir/include/config/kernel.release")

root=$(mktemp -dp "$cache")
trap 'rm -rf "$root"' EXIT
cp -al "$cache/$2-armhf/." "$root"
# These are for remote desktops and OpenGL, and would not fit into the board's memory.
rm -f "$root"/usr/lib/*/lib{avcodec,avfilter,codec2,flite,gallium,icudata,LLVM,placebo,z3}[-._]*
install -D -t "$root/lib/modules/$release" "$out/$1/src/panel-auo-innolux.ko"
install "$top/qemu/smdkc210/init.sh" "$root/init"
install -D -t "$root/etc/xdg/weston" "$top/qemu/smdkc210/weston.ini"
PATH+=:/sbin depmod -b "$root" "$release" 2>/dev/null
pack "$root" >"$3"
