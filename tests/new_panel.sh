#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The nodes that make check-tree writes for a board that has no panel yet.
# shellcheck disable=SC2317

# shellcheck source=tests/boards.sh
. "$(dirname "$0")/boards.sh"

one=auo,b156xw02-v7
two=auo,b156rw01-v1

mainline() {
	echo "#include \"$1.dts\"" >"$work/board.dts"
}

# give_pins GPIO PWM [I2C]: as a user would, in both files. GPIO is a controller, with any bank.
give_pins() {
	sed -Ei -e "s|^// (#define \w+_GPIO +)&\w+ (7 )?|\1$1 |" \
		-e "s|^// (#define PWM_CONTROLLER +)\S+|\1$2|" -e "s|^// (#define \w+_BUS +)\S+|\1${3:-}|" \
		-e 's|^// #define|#define|' "$work"/board-panel.dts[io]
}

# The kernel's own tools must take the overlay too.
overlay_applies() {
	local tools=$build_dir/scripts/dtc base

	base=$(find "$source_dir"/arch/arm*/boot/dts -name "$(cut -d'"' -f2 "$work/board.dts")" | head -n1)
	preprocess_mainline "$(realpath --relative-to="$source_dir/arch" "${base%.dts}")" |
		"$tools/dtc" -q -@ -o "$work/base.dtb"
	cpp -nostdinc -undef -x assembler-with-cpp "$work/board-panel.dtso" |
		"$tools/dtc" -q -o "$work/new.dtbo"
	"$tools/fdtoverlay" -i "$work/base.dtb" -o "$work/new.dtb" "$work/new.dtbo"
}

# gets_a_panel BOARD GPIO PWM I2C PATTERN...: the patterns are for the change.
gets_a_panel() {
	mainline "$1"
	is_dark 'Verdict.*has no panel yet\. Give your pins' "${@:5}"
	give_pins "${@:2:3}"
	overlay_applies
	cat "$work/board-panel.dtsi" >>"$work/board.dts"
	PANEL='' NODE='' passes '!The change:'
	PANEL='' NODE='' DTB=$work/new.dtb passes '!The change:'
}

case_imx6() {
	PANEL=$one gets_a_panel imx6q-wandboard '\&gpio2' '\&pwm1' '' 'Host: /ldb/lvds-channel@0'
	PANEL=$two gets_a_panel imx6q-wandboard '\&gpio2' '\&pwm1' '' 'fsl,dual-channel;'
	NODE=/ldb/lvds-channel@1 PANEL=$one gets_a_panel imx6q-wandboard '\&gpio2' '\&pwm1' '' \
		'Host: /ldb/lvds-channel@1' 'assigned-clocks = <[^>]* 34>'
}

case_imx8mp() {
	PANEL=$one gets_a_panel imx8mp-evk '\&gpio2' '\&pwm2' '' 'clock-frequency = <74250000>'
	PANEL=$two gets_a_panel imx8mp-evk '\&gpio2' '\&pwm2' '' dual-lvds-even-pixels ' 742000000>'
}

case_nxps_imx8mp() {
	board '/delete-node/ &panel; /delete-node/ &host; / { converter { port {
			taken: endpoint { remote-endpoint = <&ch0>; }; }; };
		ldb { compatible = "fsl,imx8mp-ldb"; lvds-channel@0 { reg = <0>;
			port@0 { reg = <0>; host_in: endpoint { remote-endpoint = <&crtc_out>; }; };
			port@1 { reg = <1>; ch0: endpoint { remote-endpoint = <&taken>; }; }; };
			lvds-channel@1 { reg = <1>; status = "disabled"; }; }; };'
	PANEL=$two is_dark 'fsl,dual-channel;' '/converter has /ldb/lvds-channel@0 so far' \
		'!lvds-channel@1, the panel.s host'
	give_pins '\&pins' '\&timer'
	both_files_work 'checked as NXP'
}

case_px30() {
	PANEL=$one gets_a_panel px30-evb '\&gpio3' '\&pwm2' '' 'dsi@ff450000 has the same PHY' \
		'data-mapping = "jeida-18"'
	mainline px30-evb
	PANEL=$two fails_with "has one link, and the panel has two" check
}

case_a20() {
	PANEL=$one gets_a_panel sun7i-a20-olinuxino-lime2 '\&pio 7' '\&pwm' '' '"panel-lvds";' \
		'host-sends-video-first;' 'clock-frequency = <72000000>' 'pinctrl-0 = <[^>]*lcd-lvds0-pins'
}

case_raspberry_pi() {
	PANEL=$one gets_a_panel bcm2711-rpi-cm4-io '\&gpio' '\&pwm' '\&i2c0_1' '"ti,sn65dsi83"' \
		'clock-frequency = <71428000>' 'data-lanes = <1 2 3 4>'
	PANEL=$two gets_a_panel bcm2711-rpi-cm4-io '\&gpio' '\&pwm' '\&i2c0_1' '"ti,sn65dsi84"' \
		'clock-frequency = <100000000>'
}

case_rcar() {
	PANEL=$one gets_a_panel r8a77951-salvator-xs '\&gpio2' '\&pwm2' '' 'checked as R-Car'
	PANEL=$two gets_a_panel r8a774c0-cat874 '\&gpio2' '\&pwm2' '' 'lvds-encoder@feb90100' \
		'"fck", "extal"'
	mainline r8a7790-lager
	PANEL=$two fails_with "only D3, E3 and RZ/G2E" check
}

case_bridge_that_the_tree_has() {
	board "/delete-node/ &panel; /delete-node/ &output;
		&host { compatible = \"toshiba,tc358775\"; reset-gpios = <&pins 20 1>; }; / { bus: i2c { }; };"
	LINKS=2 NODE=/transmitter PANEL=lvds-edid-panel is_dark 'port@2' dual-lvds-even-pixels
	give_pins '\&pins' '\&timer' '\&bus'
	both_files_work 'checked as TC358775'
}

case_unknown_panel_by_its_edid() {
	edid B156RW01_V1
	EDID=$work/panel.bin gets_a_panel imx8mp-evk '\&gpio2' '\&pwm2' '\&i2c2' \
		'as lvds-edid-panel' 'ddc-i2c-bus = <DDC_BUS>' dual-lvds-even-pixels 'Mode: 1600x900'
}

case_file_waits_for_the_pins() {
	mainline imx6q-wandboard
	fails_with "on /ldb/lvds-channel@0, give its model as PANEL=" check
	PANEL=$one is_dark '!PWM_CONTROLLER has no'
	cp "$work/board-panel.dtso" "$work/unedited.dtso"
	OVERLAY=$work/unedited.dtso fails_with "give the pins of your board" check
	fails_with "syntax error" dtc -o /dev/null "$work/unedited.dtso"

	give_pins '\&gpio2' '\&pwm1'
	sed -i '/#define VLED_GPIO/d' "$work/board-panel.dtsi"
	overlay_applies
	[ $((($(fdtget "$work/new.dtb" /lvds-backlight brightness-levels | wc -w) - 1) *
		$(fdtget "$work/new.dtb" /lvds-backlight num-interpolated-steps))) -ge 99 ]
	add_the_lines
	passes '!vled' '!The change:'
}

run_case "$@"
