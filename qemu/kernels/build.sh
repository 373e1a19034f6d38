#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# build.sh NAME: builds the modules and the guest for a test kernel into out/NAME, with W=1.
# Any warning is a failure.

# shellcheck source=qemu/kernels/common.sh
. "$(dirname "$0")/common.sh"

use_kernel "$1"
"$top/qemu/kernels/kernel.sh" "$1" >/dev/null
work=$out/$1
root=$work/root

# Two runs at once would build into the same folder.
mkdir -p "$work"
exec 7>"$work.lock"
flock 7

build_modules() {
	# Kbuild builds beside the source, so each kernel gets a tree of links to it.
	for directory in $(cd "$top" && find drivers kunit qemu/virt/board -type d); do
		mkdir -p "$work/src/$directory"
		find "$top/$directory" -maxdepth 1 \
			\( -name '*.[ch]' -o -name '*.dtso' -o -name '*.mk' -o -name Kbuild \) \
			-exec ln -sft "$work/src/$directory" {} +
	done
	find "$work/src" -xtype l -delete
	{ cat "$top/Kbuild"; echo "obj-m += kunit/ qemu/virt/board/"; } >"$work/src/Kbuild"

	# A kernel that is only prepared has no symbols to link against.
	local goals=(modules)
	[ "$flavour" != headers ] || goals=(panel-auo-innolux.o)
	# pahole's version does not matter to kernels without BTF.
	if ! kmake M="$work/src" W=1 KCFLAGS=-Werror "${goals[@]}" >"$work/build.log" 2>&1 ||
		grep -qiP 'warning:(?! pahole)' "$work/build.log"; then
		die "the modules do not build cleanly for $1:"$'\n'"$(cat "$work/build.log")"
	fi
}

# The same for every kernel of an architecture.
build_guest() {
	mkdir -p "$out/guest-$arch"
	env -u MAKEFLAGS flock "$out/guest-$arch" make -s -j"$(nproc)" -C "$out/guest-$arch" \
		-f "$top/qemu/virt/guest/Makefile" CROSS_COMPILE="$cross"
}

pack_initramfs() {
	rm -rf "$root"
	mkdir -p "$root/modules" "$root/edid"
	cp "$out/guest-$arch/init" "$root"
	cp "$out/guest-$arch/tests.txt" "$work"
	find "$work/src" "$build_dir"/drivers/{gpio,gpu/drm} -name '*.ko' -exec cp -t "$root/modules" {} +
	[ ! -d "${EDIDS:-}" ] || cp "$EDIDS"/*.tsv "$root/edid"
	# In one step, since other tests may be booting it.
	pack "$root" >"$work/initramfs.new"
	mv "$work/initramfs.new" "$work/initramfs"
	if [ "$arch" = arm ]; then
		ln -sf "$build_dir/uImage-0x40000000" "$work/kernel"
		ln -sf "$build_dir/uImage-0x10000000" "$work/kernel-sabrelite"
	else
		ln -sf "$build_dir/arch/$arch/boot/Image" "$work/kernel"
	fi
	ln -sfn "$source_dir" "$work/source"
	ln -sf "$build_dir/include/config/kernel.release" "$work/release"
}

build_modules "$1"
if [ "$flavour" != headers ]; then
	build_guest
	pack_initramfs
fi
