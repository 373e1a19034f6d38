#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The packages, and the module that DKMS builds on Debian's stock arm64 6.12 kernel.
# Nothing is installed on this machine.
# shellcheck disable=SC2317

# shellcheck source=tests/cases.sh
. "$(dirname "$0")/cases.sh"

# shellcheck source=tests/installed-check.sh
. tests/installed-check.sh

packages=$out/packages
stock=$cache/debian-$(cut -d. -f1 /etc/debian_version)-arm64
cross=(ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu-)

# Unpacks the kernel and its headers, with this machine's build of the headers' tools.
fetch_stock_kernel() {
	local host release deb

	host=$(dpkg --print-architecture)
	local apt=(-qq -o Dir::State::Lists="$work/lists" -o Dir::Cache="$work/cache"
		-o APT::Architectures="arm64,$host" -o APT::Sandbox::User="$(id -un)")

	echo "Fetching Debian's arm64 kernel, once"
	mkdir -p "$work"/{lists/partial,cache} "$cache"
	apt-get "${apt[@]}" update || true
	# 6.12 is Debian 12's second kernel, and Debian 13's first.
	release=$(apt-cache "${apt[@]}" depends linux-headers{-6.12,}-arm64:arm64 |
		sed -nE 's/.*Depends: linux-headers-(6\.12\.[^:]*)-arm64.*/\1/p' | sed -n 1p)
	[ -n "$release" ] || die "apt's sources have no Linux 6.12 for arm64"
	(cd "$work" && apt-get "${apt[@]}" download linux-{image,headers}-"$release"-arm64:arm64 \
		"linux-headers-$release-common" "linux-kbuild-$release:$host")

	rm -rf "$stock"
	for deb in "$work"/*.deb; do
		dpkg-deb --fsys-tarfile "$deb" | (mkdir -p "$stock" && tar -xC "$stock")
	done
	[ -e "$stock/lib" ] || ln -s usr/lib "$stock/lib"
	sed -i "s| /usr/src/| $stock/usr/src/|" "$stock/usr/src/linux-headers-$release-arm64/Makefile"
	/sbin/depmod -b "$stock" "$release-arm64"
	echo "$release-arm64" >"$stock/release"
}

rest=(dkms_skips_kernels_that_cannot_serve package_lights_a_panel_on_the_stock_kernel)

prepare_rest() {
	qemu/kernels/build.sh 6.1-arm64
	debian_root udev-arm64 arm64 busybox-static,kmod,udev
	[ -f "$stock/release" ] || fetch_stock_kernel
}

# is_our_version WHOSE VERSION
is_our_version() {
	[ "$2" = "$our_version" ] || die "$1 has the version '$2', not $our_version"
}

# Builds this machine's packages from a copy of the project, which is then deleted, and unpacks them.
prepare() (
	local deb

	rm -rf "$packages"
	enter_copy
	scripts/deb.sh "$packages" >/dev/null
	rm -rf "$work/copy"
	for deb in "$packages"/*.deb; do
		dpkg-deb -x "$deb" "$packages"
	done
)

case_packages_are_clean() {
	lintian --fail-on error,warning,info -I "$packages"/*.deb
}

case_packaged_check_runs_without_the_checkout() {
	"$packages/usr/share/panel-auo-innolux/scripts/overlays.sh" auo,b156xw02-v7 "$work" imx8mp-evk
	ls "$packages"/usr/share/man/{man1/panel-check.1.gz,man8/panel-doctor.8.gz}
	installed_check_works "$packages/usr"
}

# anchors_of PAGE: what a link may have after its #.
# shellcheck disable=SC2016
anchors_of() {
	sed -nE '/^```/,/^```/d; s/^#+ //p' "$1" | tr 'A-Z ' a-z- | tr -cd 'a-z0-9_\n-'
}

# dead_links_in FOLDER: of the README and the manual there.
dead_links_in() {
	local page link target

	for page in "$1"/README.md "$1"/Documentation/*.md; do
		while read -r link; do
			target=${page%/*}/${link%%#*}
			[[ $link != \#* ]] || target=$page
			[ -e "$target" ] && { [[ $link != *\#* ]] ||
				grep -qxF -- "${link#*#}" <(anchors_of "$target"); } || echo "$page: $link"
		done < <(grep -oP '\]\(\K(?!https?:)[^)]+' "$page")
	done
}

case_manuals_have_no_dead_link() {
	local package

	says_nothing dead_links_in .
	for package in panel-auo-innolux-dkms panel-check; do
		ls "$packages/usr/share/doc/$package"/Documentation/{bring-up,findings}.md
		says_nothing dead_links_in "$packages/usr/share/doc/$package"
	done
}

case_packaged_manual_tells_of_no_make_target() {
	local targets

	targets=$(sed -n 's/^\.PHONY: //p' Makefile treecheck/targets.mk | xargs | tr ' ' '|')
	! zgrep -E "(\`|^|sudo |&& )make( ($targets)\b|\`| &&)|<!--" \
		"$packages"/usr/share/doc/*/{README.md,Documentation/*.md} "$packages"/usr/share/man/*/* ||
		die "that needs the source: put it between <!-- source --> and <!-- /source -->"
}

case_everything_has_one_version() {
	local deb tool

	for deb in "$packages"/{panel-auo-innolux-dkms,panel-check,panel-doctor}_*.deb; do
		is_our_version "$deb" "$(dpkg-deb -f "$deb" Version)"
	done
	for tool in panel-check panel-doctor; do
		is_our_version $tool "$("$packages/usr/bin/$tool" --version | cut -d' ' -f2)"
	done
	is_our_version DKMS "$(sed -n 's/^PACKAGE_VERSION=//p' "$packages"/usr/src/*/dkms.conf | xargs)"
	# shellcheck disable=SC2016
	is_our_version Buildroot "$(make -sf recipes/buildroot/external.mk \
		BR2_EXTERNAL_PANEL_AUO_INNOLUX_PATH=recipes/buildroot \
		--eval 'show: ; @echo $(PANEL_AUO_INNOLUX_VERSION) $(PANEL_DOCTOR_VERSION)' show |
		xargs -n 1 | uniq)"

	enter_copy
	sed -i 's/\(PAI_VERSION "\)/\19/' drivers/version.h
	fails_with "needs an entry for 9$our_version" scripts/deb.sh "$work"
	fails_with "DEB_ARCH=aarch64 is unknown" scripts/deb.sh "$work" aarch64
}

# The recipes copy only some of the checkout's files.
case_recipes_have_what_the_doctor_needs() {
	mkdir "$work/unpacked"
	sed -n 's/^PAI_FILES = //p' recipes/yocto/*/*/panel-doctor.bb | tr -d '"' |
		xargs cp -a --parents -t "$work/unpacked"
	make -s -C "$work/unpacked/doctor" OUT="$work/out" STATIC= CFLAGS=-fsyntax-only
}

# Yocto refuses a layer that does not name its release.
case_yocto_layer_names_each_release_since_5_0() {
	grep -x 'LAYERSERIES_COMPAT.* = "scarthgap styhead walnascar whinlatter wrynose blacksail.*"' \
		recipes/yocto/conf/layer.conf
}

# stand_in TOOL COMMANDS
stand_in() {
	printf '#!/bin/sh\n%s\n' "$2" | install -D /dev/stdin "$work/bin/$1"
}

# Of its kernels, "new" has the module, and the images of "old" and "new" hold it.
make_system() {
	mkdir -p "$work"/{bin,boot,lib/modules/{new,old,plain}}
	echo usr/lib/modules/updates/panel-auo-innolux.ko.xz |
		tee "$work"/boot/initrd.img-{new,new.bak,old} >/dev/null
	touch "$work/boot/initrd.img-plain"
	ln -s "$(command -v grep)" "$(command -v ln)" "$(command -v readlink)" "$work/bin"
	stand_in uname 'echo plain'
	# shellcheck disable=SC2016
	stand_in modinfo '[ "$2" = new ]'
}

# runs SCRIPT ACTION CALLS: on that system, and without DKMS's part, which would install here.
runs() {
	local ran

	sed '/^#INITRAMFS#/r debian/initramfs.sh' "debian/panel-auo-innolux-dkms.$1" |
		sed -E "s,/boot/|/lib/modules/,$work&,g" >"$work/script"
	ran=$(PATH=$work/bin /bin/sh "$work/script" "$2" 2>&1) || ran+=" (failed)"
	ran=$(xargs <<<"${ran//$work/}")
	[ "$ran" = "$3" ] || die "$1 $2 gave '$ran', not '$3'"
}

# shellcheck disable=SC2016
case_package_rebuilds_only_the_initramfs_that_need_it() {
	# The initramfs is rebuilt after DKMS has built the module.
	[ "$(dpkg-deb -I "$packages"/*dkms*.deb postinst | grep -oE 'common.postinst|initramfs -u' |
		xargs)" = "common.postinst initramfs -u" ]
	dpkg-deb -I "$packages"/*dkms*.deb postrm | grep -F 'initramfs -u'

	make_system
	runs postinst configure ""
	runs postrm remove ""

	stand_in dracut 'echo "$*"'
	stand_in lsinitrd 'grep . "$1"'
	runs postinst configure "--force /boot/initrd.img-new new"
	runs postrm remove "--force /boot/initrd.img-new new --force /boot/initrd.img-old old"

	mv "$work"/bin/{dracut,update-initramfs}
	mv "$work"/bin/{lsinitrd,lsinitramfs}
	runs postinst configure "-u -k new"
	runs postrm remove "-u -k new -u -k old"
	# Half way through an upgrade, there is no module to put in.
	runs postrm upgrade ""
	runs postinst abort-upgrade ""

	rm "$work/boot/initrd.img-old"
	stand_in update-initramfs 'echo full; exit 1'
	runs postinst configure "full (failed)"
	runs postrm remove \
		"full /boot/initrd.img-new still holds panel-auo-innolux: mend the above, and rebuild it"
}

# boots RELEASE: Armbian's bootloader would load this kernel's initramfs.
boots() {
	[ "$(readlink "$work/boot/uInitrd")" = "uInitrd-$1" ] ||
		die "uInitrd leads to $(readlink "$work/boot/uInitrd"), not to the image of $1"
}

# shellcheck disable=SC2016
case_package_leaves_armbian_the_booting_kernels_initramfs() {
	make_system
	stand_in modinfo '[ "$2" = new ] || [ "$2" = old ]'
	stand_in lsinitramfs 'grep . "$1"'
	stand_in update-initramfs "echo \$3; ln -sf uInitrd-\$3 $work/boot/uInitrd"

	# With no link to go by, as on a FAT /boot, the running kernel is the booting one.
	stand_in uname 'echo new'
	runs postinst configure "old new"
	boots new

	# A kernel that was installed since the last boot comes before the running one.
	stand_in uname 'echo old'
	runs postinst configure "old new"
	runs postrm remove "old new"
	boots new

	# Release 1.1 may have left the two links at odds.
	ln -sf uInitrd-old "$work/boot/uInitrd"
	ln -s vmlinuz-new "$work/boot/Image"
	runs postinst configure "old new"
	boots new

	# DKMS has skipped the booting kernel.
	ln -sf uInitrd-plain "$work/boot/uInitrd"
	ln -sf vmlinuz-plain "$work/boot/Image"
	runs postinst configure "new old"
	boots plain
	runs postrm remove "new old"
	boots plain
}

# dkms_for RELEASE HEADERS ARGUMENT...
dkms_for() {
	mkdir -p "$work"/{dkms,modules/"$1",usr/src}
	env "${cross[@]}" fakeroot /usr/sbin/dkms "${@:3}" -k "$1/aarch64" --kernelsourcedir "$2" \
		--dkmstree "$work/dkms" --sourcetree "$work/usr/src" --installtree "$work/modules"
}

case_dkms_skips_kernels_that_cannot_serve() {
	enter_copy
	mkdir -p "$work/headers/include"
	cp "$stock"/boot/config-* "$work/headers/.config"
	dkms_for 5.15.0 "$work/headers" add .
	fails_with BUILD_EXCLUSIVE \
		dkms_for 5.15.0 "$work/headers" build "panel-auo-innolux/$our_version"
	sed -i /^CONFIG_OF=/d "$work/headers/.config"
	fails_with BUILD_EXCLUSIVE \
		dkms_for 6.12.0 "$work/headers" build "panel-auo-innolux/$our_version"
}

# pack_stock_guest RELEASE HEADERS MODULE
pack_stock_guest() {
	local root=$work/root modules=$work/root/lib/modules/$1 machine=$out/stock-arm64

	cp -r "$top/qemu/virt/board" "$work"
	make -s -j"$(nproc)" -C "$2" M="$work/board" "${cross[@]}" modules

	cp -a "$cache/udev-arm64" "$root"
	install -D -t "$modules/updates" "$3" "$work/board/test-board.ko"
	/sbin/modprobe -d "$stock" -S "$1" --show-depends -a drm_shmem_helper pwm_bl fixed |
		awk '$1 == "insmod" { print $2 }' | sort -u | xargs cp -t "$modules/updates"
	/sbin/depmod -b "$root" "$1" 2>/dev/null
	install "$top/qemu/virt/stock-init.sh" "$root/init"
	install "$out/guest-arm64/init" "$root/tests"
	install "$work/usr/bin/panel-doctor" "$root"
	install /dev/stdin "$root/guest" <<-'END'
		#!/bin/busybox sh
		busybox mkdir /debug && busybox mount -t debugfs none /debug
		echo "@version $(busybox cat /sys/module/panel_auo_innolux/version)"
		busybox sed -n 's/^version: /@version /p' /debug/panel-auo-innolux/*/status
		/panel-doctor --version | busybox sed 's/^panel-doctor /@version /'
		exec /tests
	END

	mkdir -p "$machine"
	pack "$root" >"$machine/initramfs"
	ln -sf "$stock/boot/vmlinuz-$1" "$machine/kernel"
}

case_package_lights_a_panel_on_the_stock_kernel() {
	local release headers

	release=$(cat "$stock/release")
	headers=$stock/usr/src/linux-headers-$release

	enter_copy
	scripts/deb.sh "$work" arm64 | xargs -I{} dpkg-deb -x {} "$work"
	readelf -h "$work/usr/lib/panel-check/treecheck/driver/dry-probe" | grep AArch64

	dkms_for "$release" "$headers" build "panel-auo-innolux/$our_version" ||
		die "$(cat "$work"/dkms/*/*/build/make.log)"
	pack_stock_guest "$release" "$headers" "$(find "$work/dkms" -name 'panel-auo-innolux.ko*')"
	PYTHONPATH=$top /usr/bin/python3 -B -P -m qemu.virt.run stock-arm64 autoloaded auo,b156xw02-v7 \
		NO_ENCODER | tr -d '\r' | tee "$work/console"
	# Of /sys/module, status and panel-doctor.
	[ "$(grep -cxF "@version $our_version" "$work/console")" = 3 ] || die "the versions differ"
}

run_case "$@"
