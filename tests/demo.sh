#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# make demo DTB=, on the files that users give it.
# shellcheck disable=SC2317

# shellcheck source=tests/cases.sh
. "$(dirname "$0")/cases.sh"

use_kernel 6.12-arm

prepare() {
	qemu/kernels/build.sh 6.12-arm
}

# As make demo does, once that has built everything.
demo() {
	/usr/bin/python3 -B -c 'import sys; from treecheck import main
main.show_board(*sys.argv[1:])' "${2:-}" "$1" "${3:-}"
}

compile_mainline() {
	preprocess_mainline "arm/boot/dts/$1" | dtc -q -@ -o "$work/board.dtb"
}

# has_lines FILE PATTERN...
has_lines() {
	local pattern

	for pattern in "${@:2}"; do
		grep -qE -- "$pattern" "$1" || die "no line matches '$pattern' in: $(cat "$1")"
	done
}

case_mainline_board_gets_its_findings() {
	compile_mainline nxp/imx/imx6q-sabrelite
	demo "$work/board.dtb" auo,b156xtn03-2 >"$work/said"
	has_lines "$work/said" '^/panel-lvds0, as auo,b156xtn03-2' '^mode: 1366x768@60, 76300 kHz' \
		'VDD has no switch' '"hannstar,hsd100pxn1": change' '^  /backlight-lvds: brightness' \
		'^T3 .* 200\.[0-9] '
}

case_overlay_keeps_every_rule() {
	compile_mainline nxp/imx/imx6q-sabrelite
	scripts/overlays.sh innolux,bt156gw01-v6 "$work" imx6q-sabrelite
	fails_with fdtoverlay demo "$work/imx6q-sabrelite.dtbo"
	fdtoverlay -i "$work/board.dtb" -o "$work/both.dtb" "$work/imx6q-sabrelite.dtbo"
	demo "$work/both.dtb" >"$work/said"
	has_lines "$work/said" '^/lvds-panel, as innolux' '68571 kHz' '^  none$' '^T7 ' 'No rule here'
}

case_vendors_node_is_described_in_its_own_names() {
	dtc -q -o "$work/board.dtb" <<-END
		/dts-v1/;
		/ {
			g: gpio { gpio-controller; #gpio-cells = <2>; };
			r: vcc-lcd { compatible = "regulator-fixed"; gpio = <&g 1 0>; };
			panel { compatible = "simple-panel"; bus-format = <0x1010>; power-supply = <&r>;
				reset-gpios = <&g 2 0>; port { endpoint { }; }; };
		};
	END
	demo "$work/board.dtb" >"$work/said"
	has_lines "$work/said" '<510000> to /vcc-lcd$' "^not driven: /panel's reset-gpios"
}

case_several_panels_need_a_choice() {
	compile_mainline nxp/imx/imx6q-nitrogen6_max
	fails_with NODE=/panel-lvds1 demo "$work/board.dtb"
	fails_with "has no node /panel" demo "$work/board.dtb" "" /panel
	demo "$work/board.dtb" "" /panel-lvds1 >"$work/said"
	has_lines "$work/said" '^/panel-lvds1, as '
}

case_other_files_are_explained() {
	fails_with "No such file" demo "$work/none.dtb"
	fails_with "Is a directory" demo "$work"
	fails_with "make dtbs" demo qemu/virt/virt.dts
	fails_with "make dtbs" demo /dev/null
	compile_mainline arm/versatile-ab
	fails_with "has no LVDS panel" demo "$work/board.dtb"
	truncate -s 1000 "$work/board.dtb"
	fails_with "cut short" demo "$work/board.dtb"
}

run_case "$@"
