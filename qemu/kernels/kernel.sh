#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# kernel.sh NAME: builds a test kernel into the cache, unless it is there, and prints its
# directory. The flavour "headers" stops once modules can be compiled against it, and
# "builtin" is for linking, not booting.

# shellcheck source=qemu/kernels/common.sh
. "$(dirname "$0")/common.sh"

name=$1
use_kernel "$name"
unpack_source

fragments=("$top/qemu/kernels/configs/base.config" "$top/qemu/kernels/configs/$arch.config")
targets=(Image modules)
case $flavour in
"") ;;
headers) targets=(modules_prepare) ;;
builtin) fragments=("$top/qemu/kernels/configs/builtin.config") targets=(vmlinux modules) ;;
*) fragments+=("$top/qemu/kernels/configs/$flavour.config") ;;
esac
# Networking is slow to build, and one kernel is enough to show that Weston works with the driver.
[ "$name" != 6.12-arm ] || fragments+=("$top/qemu/kernels/configs/weston.config")

# This makes only the kernel's own warnings less exact, and saves time.
cflags=-ftrack-macro-expansion=0
# These passes are slow on KASAN's code, and QEMU gains little from them.
[ "$flavour" != debug ] ||
	cflags+=" -fno-schedule-insns -fno-schedule-insns2 -fno-expensive-optimizations"

# cc.sh is known to suit Debian's sources, patched or not. A user's own tree is built plainly.
compiler=${cross}gcc
[[ $version == tree && $flavour != builtin ]] || compiler="$top/qemu/kernels/cc.sh $compiler"

# The options asked for, the last word on each.
options() {
	sed -nE 's/^# (CONFIG_\w+) is not set/\1=n/p; /^CONFIG_.*=[^n]/p' "${fragments[@]}" |
		awk -F= '{ last[$1] = $0 } END { for (o in last) print last[o] }' | sort
}

configure() {
	kmake tinyconfig
	options | sed -E 's/(.*)=n$/# \1 is not set/' >>"$build_dir/.config"
	kmake olddefconfig
}

# Not awk: Debian's waits for a whole buffer of input.
progress() {
	local step file count=0

	while read -r step file; do
		if [[ $step == @(CC|AS) ]] && ((++count % 100 == 0)); then
			echo "  $name: $count files compiled, at ${file##* }"
		fi
	done
}

compile() (
	PRECOMPILED=$(mktemp -d)
	export PRECOMPILED
	trap 'rm -rf "$PRECOMPILED"' EXIT
	kmake CC="$compiler" KCFLAGS="$cflags" "${targets[@]}"
)

# wrap_image RAM: a zImage would unpack itself at every boot, which takes a quarter of a short test.
# QEMU starts arm's plain Image only from a header that says where in the board's RAM it goes.
wrap_image() {
	mkimage -A arm -O linux -T kernel -C none -a "$(printf %x $(($1 + 0x8000)))" \
		-d "$build_dir/arch/arm/boot/Image" "$build_dir/uImage-$1"
}

# A build is out of date when what it is asked for changes, or how it is compiled, or the patch
# that a test has applied.
stamp() {
	options
	echo "$cflags ${targets[*]}"
	[[ $compiler != *cc.sh* ]] || cat "$top"/qemu/kernels/{cc.sh,common-headers.h} | cksum
	cat "$source_dir/applied.patch" 2>/dev/null || true
}

# Modules need the compiler that built their kernel.
is_built() {
	[ "$(cat "$build_dir/.options" 2>/dev/null)" = "$(stamp)" ] &&
		grep -qF "$(LC_ALL=C "${cross}gcc" --version | sed -n 1p)" "$build_dir/.config"
}

mkdir -p "$build_dir"
exec 9>"$build_dir.lock"
flock 9
if ! is_built; then
	log=$build_dir/build.log
	echo "Building Linux $name, once (log: $log)" >&2
	# Kbuild does not see a change to cc.sh, so it must find no object to keep.
	find "$build_dir" -mindepth 1 -delete
	configure >"$log" 2>&1 || die "$name does not configure: $(tail "$log")"
	if dropped=$(options | grep -v '=n$' | grep -vxFf "$build_dir/.config"); then
		die "Kconfig dropped these options from $name: $dropped"
	fi
	compile 2>&1 | tee -a "$log" | progress >&2 || die "$name does not build: $(tail "$log")"
	if [[ $arch == arm && ${targets[0]} == Image ]]; then
		wrap_image 0x10000000 >>"$log"
		wrap_image 0x40000000 >>"$log"
	fi
	stamp >"$build_dir/.options"
fi
echo "$build_dir"
