#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The clock that make check-tree works out, on mainline's own i.MX trees.
# shellcheck disable=SC2317

# shellcheck source=tests/boards.sh
. "$(dirname "$0")/boards.sh"

wrong_clock='the panel gets the wrong clock'

# imx8mp LINES...: the EVK with a panel on LVDS0.
imx8mp() {
	cat >"$work/board.dts" <<-END
		#include "imx8mp-evk.dts"
		/ { panel: panel { port { in: endpoint { remote-endpoint = <&ldb_lvds_ch0>; }; }; }; };
		&ldb_lvds_ch0 { remote-endpoint = <&in>; };
		&lcdif2 { status = "okay"; };
		&lvds_bridge { status = "okay"; };
		$*
	END
}

# imx6 PARENT LINES...: the Wandboard with a panel on LVDS0, and no parent if that is empty.
imx6() {
	cat >"$work/board.dts" <<-END
		#include "imx6q-wandboard.dts"
		/ { panel: panel { port { in: endpoint { remote-endpoint = <&out>; }; }; }; };
		&ldb { status = "okay"; lvds-channel@0 { status = "okay";
			port@4 { reg = <4>; out: endpoint { remote-endpoint = <&in>; }; }; }; };
		${1:+&clks { assigned-clocks = <&clks IMX6QDL_CLK_LDB_DI0_SEL>;
			assigned-clock-parents = <&clks IMX6QDL_CLK_$1>; \};}
		${*:2}
	END
}

# pll HZ
pll() {
	echo "&lvds_bridge { assigned-clocks = <&clk IMX8MP_CLK_MEDIA_LDB>, <&clk IMX8MP_VIDEO_PLL1>;
		assigned-clock-rates = <0>, <$1>; };"
}

case_imx8mp_fits_the_mode_to_its_pll() {
	imx8mp "$named"
	ends "$wrong_clock" 'clock-frequency = <74250000>' '!assigned-clock-rates' \
		'dsi@32e60000 also takes a clock from the video PLL'
	both_files_work '74250 kHz'
	imx8mp "$named" "$(pll 980000000)" '&panel { clock-frequency = <74250000>; };'
	ends "$wrong_clock: the video PLL's 980 MHz does not divide to 7 × 74.25 MHz" \
		'clock-frequency = <70000000>'
	imx8mp "$named" "$(pll 502600000)" '&mipi_dsi { status = "disabled"; };'
	passes '!clock-frequency' '!also takes'
}

case_imx8mp_retunes_its_pll_for_a_timing() {
	imx8mp "$(unknown 'data-mapping = "vesa-24";' 50000)"
	ends "$wrong_clock: the video PLL's 1039.5 MHz does not divide to 7 × 50 MHz" \
		'assigned-clock-rates = <500000000 200000000 0 0 500000000 350000000>'
	both_files_work '50000 kHz'
	imx8mp "$(unknown 'data-mapping = "vesa-24";' 74250)"
	passes '!assigned-clock-rates'
}

# By clk-pll14xx's own search, no multiple of 7 x 72.17 MHz comes out to the last hertz.
case_imx8mp_moves_a_clock_that_its_pll_cannot_make() {
	imx8mp "$(unknown 'data-mapping = "vesa-24";' 72170)" "$(pll 505190000)"
	ends "$wrong_clock: the video PLL cannot make 505.19 MHz .* mend that" 'The nearest to 72.17 MHz'
	both_files_work '721(69|71) kHz, from panel-timing'
	edid B156XW02_V7
	change_edid 54 0x31
	change_edid 55 0x1c
	imx8mp '&panel { compatible = "lvds-edid-panel"; ddc-i2c-bus = <&i2c2>; };' "$(pll 700000000)"
	EDID=$work/panel.bin ends "$wrong_clock.* mend that" 'The nearest to 72.17 MHz'
}

case_imx8mp_retunes_its_pll_for_the_panels_limits() {
	imx8mp "$two_links &panel { /delete-node/ port; ports {
		port@0 { $odd first: endpoint { remote-endpoint = <&ldb_lvds_ch0>; }; };
		port@1 { $even second: endpoint { remote-endpoint = <&ldb_lvds_ch1>; }; }; }; };
		&ldb_lvds_ch0 { remote-endpoint = <&first>; }; &ldb_lvds_ch1 { remote-endpoint = <&second>; };"
	ends "$wrong_clock" ' 742000000>' '!clock-frequency'
	both_files_work '106000 kHz'
}

case_imx8mp_judges_an_unknown_panel_by_its_edid() {
	imx8mp '&panel { compatible = "lvds-edid-panel"; ddc-i2c-bus = <&i2c2>; };'
	passes 'EDID that is not known' 'Not checked:.* The pixel clock' 'makes only 148.5 MHz, 74.25'
	echo '&panel { clock-frequency = <70000000>; };' >>"$work/board.dts"
	ends "$wrong_clock" ' 490000000>'
	sed -i '$d' "$work/board.dts"
	edid B156XW02_V7
	EDID=$work/panel.bin ends "$wrong_clock" 'clock-frequency = <74250000>'
	# At 60 MHz, 74.25 is out of its reach.
	change_edid 54 0x70
	change_edid 55 0x17
	EDID=$work/panel.bin ends "$wrong_clock" ' 420000000>' '!clock-frequency'
}

case_imx6_fits_the_mode_to_its_parent() {
	imx6 PLL3_USB_OTG "$named"
	passes 'clock-frequency = <68571428>' '!assigned-clock'
	both_files_work '68571 kHz'
	imx6 PLL2_PFD0_352M "$named"
	passes 'clock-frequency = <71458646>'
	imx6 PLL5_VIDEO_DIV "$named"
	passes '!clock-frequency' '!assigned-clock' 'hdmi@120000 may retune PLL5'
	imx6 PLL3_USB_OTG "$two_links &ldb { fsl,dual-channel; };"
	ends "$wrong_clock" 'clock-frequency = <137143000>'
	both_files_work
}

case_imx6_gets_a_parent_where_it_has_none() {
	imx6 '' "$named" '&hdmi { status = "disabled"; };'
	passes '!68571428' 'assigned-clocks = <[^>]* 33>' 'assigned-clock-parents = <[^>]* 195>' \
		"Verdict.*the bootloader's until"
	both_files_work "!bootloader's"
	imx6 '' "$named"
	passes 'clock-frequency = <68571428>' 'assigned-clock-parents = <[^>]* 172>'
	imx6 '' '&panel { compatible = "lvds-edid-panel"; ddc-i2c-bus = <&i2c2>; };'
	passes 'assigned-clock-parents = <[^>]* 195>' 'may retune PLL5'
	imx6 '' "$(unknown 'data-mapping = "vesa-24";')"
	passes '!assigned-clock' 'whichever the bootloader left' 'Not checked:.* The pixel clock'
}

case_imx6_changes_its_parent_for_a_timing() {
	imx6 PLL3_USB_OTG "$(unknown 'data-mapping = "vesa-24";' 50000)"
	ends "$wrong_clock: the LDB makes 68.571 MHz of PLL3, not 50 MHz" 'parents = <[^>]* 195>' \
		'Revision 1.0'
	both_files_work
	imx6 PLL3_USB_OTG "$(unknown 'data-mapping = "vesa-24";')"
	passes '!assigned-clock' 'for 63.3 frames a second' "Verdict.*its clock is not the mode's"
}

run_case "$@"
