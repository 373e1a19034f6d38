#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# make check-tree: the files that users give it, their kernels, and the files that it writes.
# shellcheck disable=SC2016,SC2317

# shellcheck source=tests/boards.sh
. "$(dirname "$0")/boards.sh"

rest=(newest_kernels_own_table_and_flaws)

prepare_rest() {
	(use_kernel newest-arm && unpack_source)
}

# is_refused TEXT [FILE]: in a line or a few, besides make's own.
is_refused() {
	! check "${2:-}" >"$work/said" 2>&1 || die "it passed: $(cat "$work/said")"
	grep -qF -- "$1" "$work/said" || die "it did not say '$1': $(cat "$work/said")"
	said '!Traceback' '!Verdict'
}

compile_board() {
	dtc -q "$@" -o "$work/board.dtb" "$work/board.dts"
}

# headers VERSION OPTION...: a distribution's, in $work/headers.
headers() {
	mkdir -p "$work"/{headers,common}
	printf 'VERSION = %s\nPATCHLEVEL = %s\n' "${1%.*}" "${1#*.}" >"$work/common/Makefile"
	echo "include $work/common/Makefile" >"$work/headers/Makefile"
	printf 'CONFIG_%s=m\n' OF DRM DRM_PANEL I2C REGULATOR BACKLIGHT_CLASS_DEVICE VIDEOMODE_HELPERS \
		REGULATOR_FIXED_VOLTAGE BACKLIGHT_PWM "${@:2}" >"$work/headers/.config"
}

case_verdict_claims_only_what_was_checked() {
	board "$named" "$(host ti,sn65dsi83 2)"
	passes '!lights' 'Not checked: - The wiring' 'The pixel clock that SN65DSI83 really makes' \
		'The kernel, which must be Linux 6.1 or later' 'Verdict.*run panel-doctor on the board'
}

case_needs_neither_qemu_nor_a_kernel() {
	board "$(unknown 'data-mapping = "vesa-24";')" '&panel { compatible = "acme,xga", "panel-lvds"; };'
	enter_copy
	rm -r qemu
	CACHE=$work/cache passes '1024x768'
	board '&panel { compatible = "auo,g121ean01"; };'
	PANEL=auo,b156xw02-v7 passes 1366x768
	KDIR=$source_dir passes 1280x800 '!Taken from'
	is_refused "no kernel's source can be fetched here. Give one as KDIR="
	[ ! -e "$work/cache" ]
}

case_overlay_follows_the_users() {
	board '/ { leds: led-12v { compatible = "regulator-fixed"; gpio = <&pins 8 0>; enable-active-high;
		regulator-name = "led"; regulator-min-microvolt = <12000000>;
		regulator-max-microvolt = <12000000>; }; };
		&light { power-supply = <&leds>; }; &panel { status = "disabled"; };'
	echo '/dts-v1/; /plugin/; &panel { compatible = "tianma,tm070jvhg33"; status = "okay"; };' \
		>"$work/users.dtso"
	export OVERLAY=$work/users.dtso
	passes 'Use [^ ]*board-panel.dtso: it is an overlay, to apply after users.dtso' \
		'vled-supply = <&leds>' 'Verdict.*once [^ ]*board-panel.dtso is applied'
	both_files_work 'as lvds-edid-panel' '1280x800.*vesa-24, 150 x 94 mm' '!reverse order'
}

case_change_that_is_in_use_is_not_overwritten() {
	board "$named"
	passes off-on-delay-us
	cat "$work"/board-panel.dts[io] >"$work/first"
	OVERLAY=$work/board-panel.dtso passes '!The change:'
	echo '#include "board-panel.dtsi"' >>"$work/board.dts"
	host fsl,imx8mp-ldb >>"$work/board.dts"
	passes 'Use [^ ]*board-panel-2.dtsi' '!off-on-delay-us'
	cat "$work"/board-panel.dts[io] | cmp - "$work/first"
}

case_overlay_replaces_a_node_that_it_cannot_delete_from() {
	board "$(unknown 'data-mapping = "vesa-24"; label = "lid"; enable-gpios = <&pins 3 1>;')" \
		'/ { touch { panel = <&panel>; }; };'
	PANEL=auo,b156xw02-v7 passes '/delete-node/ panel-timing' 'Use [^ ]*board-panel.dtsi'
	compile_board -@
	dtc -q -o "$work/change.dtbo" "$work/board-panel.dtso"
	fdtoverlay -i "$work/board.dtb" -o "$work/new.dtb" "$work/change.dtbo"
	DTB=$work/new.dtb passes '^/lvds-panel, as auo' '1366x768.*jeida-18' '!The change:'
	[ "$(fdtget "$work/new.dtb" /screen status /lvds-panel label /lvds-panel enable-gpios \
		/touch panel | xargs)" = "disabled lid $(fdtget "$work/new.dtb" /pins phandle) 3 1 $(
		fdtget "$work/new.dtb" /lvds-panel phandle)" ]
}

case_overlay_for_a_tree_without_labels() {
	board "$named" '&out { /delete-property/ remote-endpoint; }; &light { pwms = <&timer 1 500000>; };'
	compile_board
	DTB=$work/board.dtb is_dark
	grep -q 'fits only this very' <(tr -s '\n *' ' ' <"$work/board-panel.dtso")
	dtc -q -o "$work/change.dtbo" "$work/board-panel.dtso"
	fdtoverlay -i "$work/board.dtb" -o "$work/new.dtb" "$work/change.dtbo"
	DTB=$work/new.dtb passes '!The change:'
}

case_overlay_says_what_it_cannot_do() {
	board "$named" "$(host fsl,imx6q-ldb 4 'fsl,dual-channel;')"
	is_dark 'is an overlay that cannot delete what it should'
	grep -q 'cannot delete fsl,dual-channel from /transmitter' "$work/board-panel.dtso"
}

case_overlays_that_do_not_fit() {
	board "$named"
	echo '/dts-v1/; /plugin/; &nowhere { };' >"$work/stray.dtso"
	echo '/dts-v1/; /plugin/; &light { };' >"$work/fitting.dtso"
	OVERLAY=$work/stray.dtso is_refused "uses &nowhere, which the board's tree does not"
	OVERLAY=$work/board.dts is_refused "is no overlay"
	is_refused "OVERLAY=$work/fitting.dtso" "$work/fitting.dtso"
	compile_board
	OVERLAY=$work/fitting.dtso is_refused "DTC_FLAGS=-@" "$work/board.dtb"
}

case_config_names_each_missing_driver() {
	board "$named" "$(host fsl,imx8mp-ldb)" '&crtc { compatible = "fsl,imx8mp-lcdif"; };
		&timer { compatible = "renesas,tpu"; };'
	headers 6.12
	KDIR=$work/headers is_dark 'Kernel: Linux 6.12' '/transmitter .* enable CONFIG_DRM_FSL_LDB' \
		'/crtc .* enable CONFIG_DRM_IMX_LCDIF' 'Whether the kernel has a driver for /timer'
	headers 6.12 DRM_FSL_LDB DRM_IMX_LCDIF
	KERNEL_SRC=$work/headers passes '!enable CONFIG'
	ln -s "$source_dir" "$work/headers/source"
	KDIR=$work/headers is_dark 'Verdict.*/timer .* enable CONFIG_PWM_RENESAS_TPU\.' '!Whether'
	sed -i /VIDEOMODE/d "$work/headers/.config"
	KDIR=$work/headers is_dark 'the module needs CONFIG_VIDEOMODE_HELPERS'
	KDIR=$work is_refused "is no kernel"
	KDIR=\~no-such-user/linux is_refused "is no kernel"
}

case_kernels_version_counts() {
	board "$named" "$(host toshiba,tc358775 1 'reset-gpios = <&pins 2 1>;')"
	headers 5.4 DRM_TOSHIBA_TC358775
	KDIR=$work/headers is_dark 'Verdict.*the tree is for Linux 5.4, and the module needs 6.1'
	headers 6.1 DRM_TOSHIBA_TC358775
	KDIR=$work/headers is_dark 'does not probe without stby-gpios'
	board "$named" "$(host ti,am65x-dss 0)"
	headers 7.3
	KDIR=$work/headers passes 'host-start-delay-ms = <0>' '!video-first'
	board "$named" "$(host allwinner,sun8i-a33-tcon)" '&panel { compatible = "auo,b156xw02-v7", "panel-lvds"; };'
	KDIR=$work/headers passes '!CONFIG_DRM_PANEL_LVDS'
	headers 7.3 DRM_PANEL_LVDS
	KDIR=$work/headers passes 'Verdict.*only on a kernel without panel-lvds'
}

case_source_that_a_tree_lies_in_is_its_kernel() {
	DTB=$source_dir/arch/arm/boot/dts/nxp/imx/imx6q-sabrelite.dts passes 'Kernel: Linux 6.12' \
		'!Taken from' '1024x768' 'has no .config'
	mkdir -p "$work/old/arch/arm/boot/dts"
	printf 'VERSION = 4\nPATCHLEVEL = 19\n' >"$work/old/Makefile"
	board "$named"
	mv "$work/board.dts" "$work/old/arch/arm/boot/dts"
	DTB=$work/old/arch/arm/boot/dts/board.dts is_dark 'the tree is for Linux 4.19'
}

case_newest_kernels_own_table_and_flaws() {
	board '&panel { compatible = "boe,av101hdt-a10"; };'
	is_dark 'nothing gives /screen a mode' "If another kernel has it, give that kernel's source as KDIR="
	KDIR=$(use_kernel newest-arm && echo "$source_dir") passes 'Mode: 1280x720.*vesa-24'
	board "$named" "$(host rockchip,px30-lvds 1 'rockchip,output = "lvds";')"
	passes 'Verdict.*not on Linux 7.3'
	KDIR=$source_dir passes '!7\.3'
}

case_label_and_path_need_a_newer_dtc() {
	board "$named" '/ { table: table { spare { }; }; }; /delete-node/ &{table/spare};'
	KDIR=$build_dir check >"$work/said" || true
	said 'Mode: 1366x768'
	if dtc --version | grep -q ' 1\.6'; then
		is_refused "has &{table/spare}, for which this dtc is too old"
	fi
}

case_edid_gives_an_unknown_panel_its_mode() {
	export EDID=$work/panel.bin
	board '/ { bus: i2c { }; };
		&panel { compatible = "lvds-edid-panel"; ddc-i2c-bus = <&bus>; data-mapping = "vesa-24"; };'
	edid B156XW02_V7
	ends 'the panel shows wrong colours' 'Mode: 1366x768@60, 71800 kHz, from EDID' \
		'PANEL=auo,b156xw02-v7'
	PANEL=auo,b156rw01-v1 is_dark 'the EDID is of a 1366x768 panel'

	change_edid 113 0x58
	board "$(unknown 'data-mapping = "vesa-24";')" '&panel { compatible = "panel-lvds"; };'
	passes 'hactive = <1366>' 'width-mm = <344>' 'Verdict.*jeida-18 is only assumed'
	both_files_work '71800 kHz'
	edid B156RW01_V1
	board '&panel { compatible = "acme,any-panel"; };' "$(host fsl,imx8mp-ldb)"
	is_dark 'refuses the mode.s 106000 kHz' 'sends one link'
}

case_edid_is_read_as_tools_print_it() {
	board '/ { bus: i2c { }; }; &panel { compatible = "lvds-edid-panel"; ddc-i2c-bus = <&bus>; };'
	edid B156XW02_V7
	{ echo "EDID:" && od -An -v -tx1 "$work/panel.bin"; } >"$work/panel.txt"
	EDID=$work/panel.txt passes '71800 kHz, from EDID'

	export EDID=$work/panel.bin
	change_edid 19 4
	change_edid 20 0x95
	is_refused "declares DisplayPort"
	change_edid 20 0x0e
	is_refused "is a monitor's EDID"
	change_edid 20 0x80
	change_edid 55 0
	is_refused "has no usable timing"
	printf x | dd of="$EDID" bs=1 seek=30 conv=notrunc status=none
	is_refused "bad checksum"
	truncate -s 100 "$EDID"
	is_refused "holds no whole EDID"
}

case_dsi_panel_may_hide_a_bridge() {
	board "/delete-node/ &panel; /delete-node/ &host; /delete-node/ &crtc;
		/ { dsi@1000 { panel@0 { compatible = \"simple-panel-dsi\"; reg = <0>;
			display-timings { xga { $(timing 65000) }; }; }; }; };"
	is_refused "stands for a DSI-to-LVDS bridge"
}

case_folder_is_read() {
	local node name

	board "$named" "$(host ti,sn65dsi83 2)"
	compile_board
	copy() {
		mkdir -p "$work/device-tree$1"
		printf '%s\0' "${1##*/}" >"$work/device-tree$1/name"
		for name in $(fdtget -p "$work/board.dtb" "$1/"); do
			for byte in $(fdtget -t bx "$work/board.dtb" "$1/" "$name"); do
				printf '%b' "\\x$byte"
			done >"$work/device-tree$1/$name"
		done
		for node in $(fdtget -l "$work/board.dtb" "$1/"); do
			copy "$1/$node"
		done
	}
	copy ''
	DTB=$work/device-tree/ passes 'checked as SN65DSI83' 'device-tree-panel.dtsi'
	is_refused "no copy of /proc/device-tree" "$work"
}

case_packed_trees_are_read_or_explained() {
	board "$named" '/ { model = "Second board"; };'
	compile_board
	gzip -k "$work/board.dtb"
	DTB=$work/board.dtb.gz passes 1366x768 '/board-panel.dtsi'
	{ printf 'ANDROID!\320\015\376\355' && head -c 2036 /dev/zero && cat "$work/board.dtb"; } \
		>"$work/boot.img"
	DTB=$work/boot.img passes 1366x768

	dtc -q <<<'/dts-v1/; / { model = "First board"; };' -O dtb | cat - "$work/boot.img" >"$work/both"
	is_refused "holds 2 device trees" "$work/both"
	check "$work/both" 2>"$work/said" || true
	mv "$work/board.dtb" "$work/wanted.dtb"
	(cd "$work" && grep '# Second board' said | sh && cmp board.dtb wanted.dtb)

	head -c 20M /dev/zero >"$work/kernel"
	dtc -q -i "$work" -o "$work/fit.itb" -O dtb <<<'/dts-v1/; / {
		images { kernel { data = /incbin/("kernel"); }; }; configurations { }; };'
	is_refused "is a FIT image" "$work/fit.itb"
}

case_source_is_read_as_editors_save_it() {
	board "$named"
	sed 's/$/\r/' "$work/board.dts" | iconv -t UTF-16 >"$work/from windows.dts"
	DTB="$work/from windows.dts" passes '71800 kHz'
	printf '#include "imx6q-sabrelite.dts"\n' >"$work/board.dts"
	passes 'Taken from Linux 6.12: imx6q-sabrelite.dts' '1024x768'
}

case_headers_are_found_in_the_repository() {
	mkdir -p "$work"/repository/{include/dt-bindings,boards/arm}
	echo '#define CLOCK 72000000' >"$work/repository/include/dt-bindings/ours.h"
	board "$named" $'\n#include <dt-bindings/ours.h>\n&panel { clock-frequency = <CLOCK>; };'
	mv "$work/board.dts" "$work/repository/boards/arm"
	DTB=$work/repository/boards/arm/board.dts passes '72000 kHz' '!Taken from'
}

case_any_name_is_read() {
	local name

	board "$named"
	for name in "o'brien" 'a$b' '$(error no) "x" `y`, #1'; do
		cp "$work/board.dts" "$work/$name.dts"
		DTB=$work/$name.dts passes
		[ -f "$work/$name-panel.dtso" ]
	done
	make -s check-tree OUT="$work" DTB='$(OUT)/board.dts' >/dev/null
	mv "$work/board.dts" "$work/c.dts"
	is_refused 'c$d.dts: No such file' "$work/c\$d.dts"
}

case_escapes_are_shown_as_text() {
	board "$named" '&host { compatible = "acme,\x1b[2J\n*/lvds"; }; &timer { status = "\x1b]0;\x9b"; };'
	compile_board
	LC_ALL=C sed -i 's/lcd-3v3/lcd\x1b[1m/' "$work/board.dtb"
	cp "$work/board.dtb" "$work/"$'\e'.dtb
	DTB=$work/$'\e'.dtb is_dark 'acme,\\x1b\[2J\\x0a' '\\x1b\]0;\\x9b' 'No source can name /lcd\\x1b'
	! LC_ALL=C grep -a $'[\e\x9b]' "$work/said" "$work/"$'\e'-panel.dts[io] || die "an escape got out"
}

case_several_panels_need_a_choice() {
	compile_mainline nxp/imx/imx6q-nitrogen6_max
	export DTB=$work/board.dtb
	is_refused NODE=/panel-lvds1
	NODE=/panel is_refused "has no node /panel"
	NODE=/soc is_refused "/soc is no panel"
	NODE=/panel-lvds1 passes '^/panel-lvds1, as '
}

case_other_files_are_explained() {
	is_refused "No such file" "$work/none.dtb"
	is_refused "make dtbs" /dev/null
	is_refused "only a part of a tree" qemu/virt/parts.dtsi
	board '#include "missing.dtsi"'
	is_refused "missing.dtsi: No such file"
	board '&nowhere { };'
	is_refused "does not compile here"
	echo '&ldb { status = "okay"; };' >"$work/board.dts"
	is_refused "only a snippet, and needs the board's tree around it"
	PANEL=auo,b156 is_refused "PANEL=auo,b156 is unknown"
	compile_mainline arm/versatile-ab
	is_refused "has no LVDS panel" "$work/board.dtb"
	cp "$work/board.dtb" "$work/damaged.dtb"
	# The first property's name now lies far beyond the file.
	printf '\177' | dd of="$work/damaged.dtb" bs=1 seek=72 conv=notrunc status=none
	is_refused "or damaged" "$work/damaged.dtb"
	truncate -s 1000 "$work/board.dtb"
	is_refused "cut short" "$work/board.dtb"
}

case_mishaps_get_one_line() {
	board "/ { $(printf 'a { %.0s' {1..1100}) $(printf '}; %.0s' {1..1100}) };"
	is_refused "nested more than 64 deep"

	board "$named"
	touch "$work/file"
	fails_with "Give a folder that is yours as OUT=" make -s check-tree DTB="$work/board.dts" \
		OUT="$work/file/out"

	# The check waits for this tree, and is interrupted once it has opened it.
	mkfifo "$work/slow.dtb"
	env --default-signal=INT treecheck/run.sh --dtb="$work/slow.dtb" 2>"$work/said" &
	exec 5>"$work/slow.dtb"
	kill -INT $!
	! wait $! || die "it went on"
	[ "$(cat "$work/said")" = Interrupted ] || die "$(cat "$work/said")"
}

run_case "$@"
