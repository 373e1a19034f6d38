#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The routes from a clone to a board, other than the package.
# shellcheck disable=SC2317

# shellcheck source=tests/cases.sh
. "$(dirname "$0")/cases.sh"

# shellcheck source=tests/installed-check.sh
. tests/installed-check.sh

use_kernel 6.12-arm
target=(ARCH="$arch" CROSS_COMPILE="$cross")

# For 6.1 on arm, the one pair of version and architecture that no test boots. The tree is of
# links to the source: patch replaces the files it changes, so the original is safe.
build_patched_kernel() (
	local tree=$cache/6.1-patched

	use_kernel 6.1-arm
	unpack_source
	[ -d "$tree" ] || { cp -al "$source_dir" "$tree.new" && mv "$tree.new" "$tree"; }
	scripts/patch.sh "$source_dir" "$work/patch"
	if ! cmp -s "$work/patch" "$tree/applied.patch"; then
		[ ! -f "$tree/applied.patch" ] || patch -sRp1 -d "$tree" <"$tree/applied.patch"
		patch -sp1 -d "$tree" <"$work/patch"
		cp "$work/patch" "$tree/applied.patch"
	fi

	KERNEL_TREE=$tree qemu/kernels/kernel.sh tree-arm-builtin
)

prepare() {
	qemu/kernels/kernel.sh 6.12-arm >/dev/null
}

rest=(patch_builds_the_driver_in)

prepare_rest() {
	build_patched_kernel >/dev/null
}

in_root() {
	make "$1" KDIR="$build_dir" "${target[@]}" DESTDIR=../root
}

uninstall_leaves_the_neighbours() {
	local modules=("$work"/root/lib/modules/*)

	install -D "$build_dir/drivers/gpu/drm/panel/panel-lvds.ko" "${modules[0]}/updates/other.ko"
	# As Linux 6.1 installs it, where modules are compressed.
	mkdir "${modules[0]}/extra"
	xz <panel-auo-innolux.ko >"${modules[0]}/extra/panel-auo-innolux.ko.xz"
	in_root uninstall
	says_nothing find "$work/root" -name 'panel-auo*' -o -name extra
	[ "$(cut -d: -f1 "${modules[0]}/modules.dep")" = updates/other.ko ]
	in_root uninstall | grep "has left nothing"
}

# With the files that DKMS has on Fedora, where it installs into extra/ as make install may.
dkms_is_left_alone() {
	local release tree=$work/root/var/lib/dkms/panel-auo-innolux

	release=$(ls "$work/root/lib/modules")
	install -Dt "$tree/0.9/$release/armv7l/module" panel-auo-innolux.ko
	install -Dt "$work/root/lib/modules/$release/extra" panel-auo-innolux.ko
	ln -s "0.9/$release/armv7l" "$tree/kernel-$release-armv7l"

	fails_with "dkms remove panel-auo-innolux/0.9 --all" in_root install
	in_root uninstall | grep "DKMS's copy stays"
	[ "$(find "$work/root/lib" -name 'panel-auo*' -printf %P)" = \
		"modules/$release/extra/panel-auo-innolux.ko" ]
}

case_make_and_install() {
	enter_copy
	make -j"$(nproc)" KDIR="$build_dir" "${target[@]}"
	sed -i s/auo,b156xw02-v7/auo,edited/ drivers/model/models.c
	# sh and zsh leave the ~ in such an argument.
	HOME=$cache PATH=/usr/bin:/bin make install "KDIR=~/${build_dir##*/}" "${target[@]}" \
		DESTDIR=../root
	grep 'Cauo,edited panel_auo_innolux' "$work"/root/lib/modules/*/modules.alias
	[ "$(/sbin/modinfo -F version "$work"/root/lib/modules/*/*/*.ko)" = "$our_version" ]
	uninstall_leaves_the_neighbours
	dkms_is_left_alone

	# As Yocto's module class calls it, with only the files that the recipe names. They keep
	# their path, so that Kbuild need not compile them again.
	mv "$work"/{copy,whole}
	mkdir "$work/copy"
	sed -n 's/^PAI_FILES = //p' recipes/yocto/*/*/panel-auo-innolux.bb | tr -d '"' |
		xargs cp -a --parents -t "$work/copy"
	cd "$work/copy" || exit
	local yocto=(KERNEL_SRC="$source_dir" O="$build_dir" "${target[@]}")
	make "${yocto[@]}"
	make "${yocto[@]}" DEPMOD=echo MODLIB="$work/yocto" modules_install
	ls "$work"/yocto/*/panel-auo-innolux.ko

	# As Buildroot's kernel-module package does.
	make -C "$build_dir" "${target[@]}" PWD="$PWD" M="$PWD" modules
	make -C "$build_dir" "${target[@]}" INSTALL_MOD_PATH="$work/buildroot" M="$PWD" modules_install
	ls "$work"/buildroot/lib/modules/*/*/panel-auo-innolux.ko

	make clean KDIR="$build_dir" "${target[@]}"
	says_nothing find . -name '*.o' -o -name '*.ko'
}

case_tools_run_with_the_checkout_deleted() {
	local prefix=$work/root/opt/my\ tools

	enter_copy
	fails_with "need nosuch-gcc" make install-tools CROSS_COMPILE=nosuch- DESTDIR="$work/root"
	fails_with "Cannot write to $PWD/LICENSE/bin" make install-tools PREFIX=LICENSE

	install -D /dev/null "$prefix/lib/panel-check/treecheck/from_an_earlier_release.py"
	# sh and zsh leave the ~ in such an argument, and root may have such a umask.
	(umask 077 && HOME=$work make install-tools "DESTDIR=~/root" PREFIX="/opt/my tools")
	[ ! -e out ]
	cd "$work" && rm -r copy

	says_nothing find root -name 'from_an_earlier*' -o ! -perm -004
	# The prefix is not written into any file, so the folder can be moved to the board's root.
	mv "$prefix" moved
	ls moved/share/man/{man1/panel-check.1,man8/panel-doctor.8}
	[ "$(moved/bin/panel-doctor --version)" = "panel-doctor $our_version" ]
	installed_check_works "$work/moved"
}

case_clean_spares_the_users_pins() {
	enter_copy
	mkdir -p out/logs
	touch out/{board-panel.dtsi,board-panel-2.dtso,panel-doctor,logs/a.log}
	make clean KDIR=/nowhere
	[ "$(LC_ALL=C ls -m out)" = "board-panel-2.dtso, board-panel.dtsi" ]
	rm out/*
	make clean KDIR=/nowhere
	[ ! -e out ]
	make clean KDIR=/nowhere
}

case_wrong_kernels_are_explained() {
	enter_copy
	fails_with "No kernel headers in /nowhere" make KDIR=/nowhere
	fails_with "No built kernel in /nowhere" make uninstall KDIR=/nowhere
	fails_with "lacks CONFIG_OF CONFIG_DRM_PANEL." \
		make KDIR="$build_dir" "${target[@]}" CONFIG_OF= CONFIG_DRM_PANEL=
	fails_with "5.15 is too old" make KDIR="$build_dir" "${target[@]}" VERSION=5 PATCHLEVEL=15
	fails_with "holds no kernel source" make patch KDIR=/nowhere
}

case_unknown_names_get_the_known_ones() {
	enter_copy
	fails_with innolux,bt156gw01-v6 make demo PANEL=auo,b156
	fails_with lvds-edid-panel make overlays PANEL=auo,b156
	# Without Python, so that a plain demo that starts by mistake fails at once.
	fails_with DTB= make demo dtb=board.dtb python=false
	fails_with DTB= make demo ACCEPT=least-duty python=false
	fails_with imx8mp-evk make overlays BOARD=evk
	fails_with "one LVDS link" make overlays BOARD=imx6q-sabrelite PANEL=lvds-edid-panel LINKS=2
}

case_other_systems_get_a_container() {
	local goal system

	enter_copy
	printf 'ID=ubuntu\nVERSION_ID="12"\n' >"$work/ubuntu"
	printf 'ID=debian\nVERSION_ID="11"\n' >"$work/old"
	for goal in demo test bench; do
		for system in ubuntu old none; do
			# Without Python, so that a check that is broken starts no run within this one.
			OS_RELEASE=$work/$system make "$goal" python=false >"$work/said" 2>&1 || true
			head -n 1 "$work/said" | grep -F "needs Debian 12 or 13"
			grep '^podman run .* make demo' "$work/said"
		done
	done
}

case_overlay_in_utf16_is_explained() {
	enter_copy
	iconv -t UTF-16 dt-bindings/boards/px30-evb.dtso >dt-bindings/boards/mine.dtso
	fails_with "save it as UTF-8" make overlays BOARD=mine
}

case_patch_builds_the_driver_in() {
	local built

	built=$(build_patched_kernel | tail -n 1)
	grep ' pai_probe$' "$built/System.map"
	ls "$built"/drivers/gpu/drm/panel/auo-innolux/tests/panel-auo-innolux-test.ko
	ls "$cache/6.1-patched/Documentation/devicetree/bindings/display/panel/panel-auo-innolux.yaml"
}

run_case "$@"
