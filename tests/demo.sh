#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# make demo DTB=, from the check to the boot of the panel's nodes.
# shellcheck disable=SC2317

# shellcheck source=tests/boards.sh
. "$(dirname "$0")/boards.sh"

# As make demo does, once that has built everything. The files go to the case's own folder.
demo() {
	/usr/bin/python3 -B - --from-make --out="$work" --boot --dtb="${DTB:-$work/board.dts}" --panel="${PANEL:-}" \
		--node="${NODE:-}" --overlay="${OVERLAY:-}" --edid="${EDID:-}" --kdir="${KDIR:-}" <<-'END'
		import sys
		from treecheck import main
		from treecheck.boot import demo
		main.boot, demo.build = lambda report, panel: demo.boot(report.review, panel), print
		sys.exit(main.main())
	END
}

tool=demo

lights() {
	passes 'On the emulated board \((changed|as it is)\), the panel lights' "$@"
}

case_panel_simple_node_shows_its_own_panel() {
	board '&panel { compatible = "powertip,ph128800t006-zhc01"; };'
	lights 'mode: 1280x800@[0-9]+, 66500 kHz' 'links: 1, vesa-24' 'size: 216 x 135 mm' \
		'panel-simple: Not kept \(!\): T2 \(T3\) \(T10\) T11 changed: No rule' \
		'once [^ ]*board-panel.dtsi is applied' '!B156X' '!assumed'
	add_the_lines
	lights '66500 kHz' vesa-24 'findings: none' '!The change' '!is applied'
}

case_panel_that_only_the_boards_kernel_knows() {
	local table=drivers/gpu/drm/panel/panel-simple.c

	mkdir -p "$work/kernel/${table%/*}"
	cp "$source_dir/Makefile" "$work/kernel"
	sed 's/"auo,g121ean01"/"acme,newer"/' "$source_dir/$table" >"$work/kernel/$table"
	board '&panel { compatible = "acme,newer"; };'
	KDIR=$work/kernel lights 'mode: 1280x800' '!stays dark'
}

case_panel_lvds_is_measured_beside_ours() {
	board "$(unknown 'data-mapping = "jeida-24"; width-mm = <246>; height-mm = <184>;')" \
		'&panel { compatible = "acme,xga", "panel-lvds"; };'
	lights 'links: 1, jeida-24' 'size: 246 x 184' '\(T3\) video on → PWM on 0\.[0-9] ! 200\.[0-9] ' \
		'panel-lvds: Not kept' 'changed: No rule here' 'off-on-delay-us = <1010000>'
}

case_assumed_mapping_is_said() {
	board "$(unknown '')"
	lights 'names no LVDS mapping' 'Verdict.*jeida-18 is only assumed'
}

case_host_that_needs_a_second_compatible() {
	board "$(unknown 'data-mapping = "jeida-18";')" "$(host allwinner,sun8i-a33-tcon)"
	is_dark 'compatible = "lvds-edid-panel", "panel-lvds";' 'host-sends-video-first;' \
		'T2 VDD on → video on reversed !' 'mend that\. \['
	add_the_lines
	lights '!The change' CONFIG_DRM_PANEL_LVDS
}

case_disabled_pwm() {
	board "$named" '&timer { status = "disabled"; };'
	is_dark 'Verdict.*/timer, which /light names as pwms, is disabled' '!as it is'
	add_the_lines
	lights
}

case_dsi_hosts_child() {
	board "/delete-node/ &panel; /delete-node/ &host; /delete-node/ &crtc;
		/ { dsi@1000 { compatible = \"acme,dsi\"; panel@0 { compatible = \"lvds-edid-panel\";
			panel-timing { $(timing 65000) }; }; }; };"
	is_dark 'Verdict.*/dsi@1000/panel@0 never becomes a platform device, as a child of a DSI host'
}

case_backlight_that_no_panel_names() {
	board "$named" '&panel { /delete-property/ backlight; };'
	lights 'No panel names /light' 'add backlight = <&\{/light\}> to /screen'
}

case_vendors_delays_are_carried_over() {
	board "$(unknown 'data-mapping = "vesa-24"; post-prepare-delay-ms = <35>;
		post-unprepare-delay-ms = <700>; pre-disable-delay-ms = <5>;')"
	lights ' prepare-delay-ms = <35>' ' unprepare-delay-ms = <700>' 'off-on-delay-us = <710000>' \
		'findings:.*pre-disable-delay-ms' 'T2 VDD on → video on 10\.[0-9] 35\.[0-9] ' \
		'T13 VDD off → VDD on 1010\.[0-9] 710\.[0-9] '
}

case_reset_pin_is_driven() {
	board "$(unknown 'data-mapping = "vesa-24"; reset-gpios = <&pins 3 0>;')"
	lights 'reset-gpios is high while the panel runs, and low after it' 'findings: none'
	board '&panel { compatible = "auo,g121ean01"; reset-gpios = <&pins 3 1>;
		standby-gpios = <&pins 4 0>; };'
	lights 'reset-gpios is high while the panel runs' 'Verdict.*standby-gpios is not driven'
}

case_delays_that_are_too_short() {
	board "&panel { compatible = \"simple-panel\"; bus-format = <0x1011>; prepare-delay-ms = <15>;
		enable-delay-ms = <30>; disable-delay-ms = <30>; unprepare-delay-ms = <30>;
		display-timings { native-mode = <&fast>; slow { $(timing 50000) };
			fast: fast { $(timing 65000) }; }; };"
	lights '200 ms holds, not 30' '500 ms holds, not 30' '65000 kHz' 'links: 1, vesa-24' \
		'T2 VDD on → video on 15\.[0-9] ' 'T13 VDD off → VDD on 510\.[0-9] ' 'findings: none'
}

case_host_set_for_another_panel() {
	board "$named" "$(host fsl,imx8mp-ldb 1 \
		'fsl,dual-channel; fsl,data-mapping = "spwg"; fsl,data-width = <24>;')"
	is_dark 'is set to two links, and the panel has one link' \
		'wrong colours: /transmitter is set to vesa-24, and the panel has jeida-18'
	add_the_lines
	lights '74250 kHz' '!The change'
}

case_ports_without_reg() {
	board "$two_links" "$(two_ports 'dual-lvds-odd-pixels;' 'dual-lvds-even-pixels;')"
	lights 'numbers a port by reg' 'reg = <1>;' 'links: 2'
	add_the_lines
	lights 'findings: none'
}

case_two_ports_with_one_picture() {
	board "$(unknown 'data-mapping = "vesa-24";')" "$(two_ports 'reg = <0>;' 'reg = <1>;')"
	lights
	[ "$(sed -n '/^findings/,/^$/p' "$work/said" | grep -c port)" = 1 ] ||
		die "not one line on the ports: $(cat "$work/said")"
}

case_inverted_pwm() {
	board "$named" '&light { pwms = <&timer 1 500000 1>; };'
	lights 'findings:.*inverted.*led-enable-gpios'
}

case_reversed_order_is_called_that() {
	board "$named" '/ { leds: led-12v { compatible = "regulator-fixed"; gpio = <&pins 8 0>;
			regulator-name = "led";
			regulator-min-microvolt = <12000000>; regulator-max-microvolt = <12000000>; }; };
		&light { power-supply = <&leds>; enable-gpios = <&pins 9 1>; };'
	lights 'T8 VLED on → PWM on reversed ! [0-9.]+ ≥' 'T11 PWM off → VLED off reversed ! 10\.' \
		'vled-supply = <&\{/led-12v\}>' 'changed: No rule here'
}

case_panel_is_found_by_its_bridge() {
	board '&panel { compatible = "acme,wide", "simple-panel"; };' "$(host ti,sn65dsi83 2)"
	is_dark '^/screen, as lvds-edid-panel' 'Verdict.*nothing gives /screen a mode' '!B156X'
	PANEL=auo,b156xtn03-2 lights '1366x768@60, 76300 kHz' 'host-start-delay-ms = <37>' \
		'No rule here is broken'
}

case_slow_bridge_keeps_t2_with_the_lines() {
	board "$named" "$(host lontium,lt9211 2)"
	# VDD and video each follow a timer of their own, so the gap falls on either side of 30 ms.
	lights 'host-start-delay-ms = <230>' 'T2 VDD on → video on 240\.[0-9] ! (29|30)\.[0-9] '
}

case_unknown_edid_is_not_shown_as_the_users() {
	board '/ { bus: i2c { }; };
		&panel { compatible = "lvds-edid-panel"; ddc-i2c-bus = <&bus>; };'
	lights "mode: from the panel's EDID" '!1366' 'Verdict.*EDID that is not known'
}

case_users_edid_is_the_one_that_boots() {
	board '/ { bus: i2c { }; };
		&panel { compatible = "lvds-edid-panel"; ddc-i2c-bus = <&bus>; clock-frequency = <74250000>; };'
	edid B156XTN03_2
	EDID=$work/panel.bin lights 'edid: AUO32EC' 'PANEL=auo,b156xtn03-2' '!stand-in' '!not known' \
		'Mode: 1366x768@60, 74250 kHz.* mode: 1366x768@60, 74250 kHz'
}

case_timing_on_a_vendors_ldb() {
	board "/delete-node/ &panel; /delete-node/ &host; /delete-node/ &crtc;
		/ { ldb { compatible = \"fsl,imx6q-ldb\"; lvds-channel@1 { crtc = \"ipu1-di1\";
			fsl,data-mapping = \"jeida\"; fsl,data-width = <24>;
			display-timings { xga { $(timing 65000) }; }; }; }; };"
	is_dark 'Verdict.*without drm_panel' 'lvds-panel \{ compatible = "lvds-edid-panel";' \
		'links: 1, jeida-24' '1024x768@60, 65000 kHz, h 24/136/160, v 3/6/29' '!lcd_'
}

case_timing_on_allwinners_lcd() {
	board '/delete-node/ &panel; /delete-node/ &host; /delete-node/ &crtc;
		/ { lcd0 { compatible = "allwinner,sunxi-lcd0"; lcd_if = <3>; lcd_dclk_freq = <65>;
			lcd_x = <1024>; lcd_ht = <1344>; lcd_hbp = <296>; lcd_hspw = <136>;
			lcd_y = <768>; lcd_vt = <806>; lcd_vbp = <35>; lcd_vspw = <6>;
			lcd_width = <246>; lcd_height = <184>; lcd_lvds_colordepth = <0>; }; };'
	NODE=/lcd0 is_dark 'Verdict.*without drm_panel' 'links: 1, vesa-24' 'size: 246 x 184' \
		'1024x768@60, 65000 kHz, h 24/136/160, v 3/6/29' '!lcd_'
}

case_clock_that_the_host_refuses() {
	board "$(unknown 'data-mapping = "vesa-24";' 82000)" "$(host fsl,imx8mp-ldb)"
	is_dark 'Verdict.*refuses the mode.s 82000 kHz: with one link it takes 80000'
}

case_wrong_colours_fail() {
	board "$(unknown 'data-mapping = "vesa-24";')" "$(host microchip,sam9x75-lvds)"
	ends 'the panel shows wrong colours: Microchip sends jeida-24 for vesa-24'
}

case_boot_bears_the_check_out() {
	board "$named" '&light { enable-gpios = <&pins 2 0>; }; &panel { enable-gpios = <&pins 2 0>; };'
	is_dark 'Before the boot: .*the same line.*emulated board \(changed\), .* does not probe'
	board "$named" '&light { default-brightness-level = <0>; };'
	is_dark 'emulated board \(changed\), the panel stays dark: /light starts at no brightness'
}

case_reset_keeps_its_level_as_a_named_model() {
	board "$(unknown 'data-mapping = "vesa-24"; width-mm = <154>; height-mm = <86>;')" \
		'&panel { compatible = "panel-lvds"; reset-gpios = <&pins 4 1>; };'
	PANEL=auo,b156xw02-v7 lights 'reset-gpios is low while the panel runs, and high after it'
	board '&panel { compatible = "auo,g121ean01"; reset-gpios = <&pins 4 1>; };'
	lights 'reset-gpios is high while the panel runs' 'findings: none'
}

case_resets_delays_lift_t2s_limit() {
	board "$(unknown 'data-mapping = "vesa-24"; reset-gpios = <&pins 4 1>; prepare-delay-ms = <20>;
		reset-delay-ms = <20>; init-delay-ms = <20>;')"
	lights 'T2 VDD on → video on 60\.[0-9] ' 'No rule here' '!Not kept'
}

case_fitted_mode_is_the_drivers() {
	local hz

	for hz in 65200000 79900000; do
		board "$named" "&panel { clock-frequency = <$hz>; };"
		lights "Mode: 1366x768@60, $((hz / 1000)) kHz.* mode: 1366x768@60, $((hz / 1000)) kHz"
	done
	board "$two_links" "$(two_ports "$odd" "$even")" '&panel { clock-frequency = <90000000>; };'
	lights 'Mode: 1600x900@60, 106000 kHz' 'clock-frequency = <90000000> is ignored'
}

case_two_runs_at_once() {
	board "$named"
	cp "$work/board.dts" "$work/twice-$$.dts"
	make -s demo DTB="$work/twice-$$.dts" >"$work/first" &
	make -s demo DTB="$work/twice-$$.dts" >"$work/said"
	wait $!
	rm "$out/twice-$$-panel".dts[io]
	cmp "$work/first" "$work/said"
	said 'Before the boot: no fault found.* the panel lights.* Verdict: no fault found'
}

case_overlays_are_applied_in_turn() {
	board "$named" '&timer { status = "disabled"; };'
	dtc -q -@ -o "$work/first.dtbo" <<<'/dts-v1/; /plugin/; / { fragment@0 { target = <&timer>;
		enabled: __overlay__ { status = "okay"; }; }; };'
	echo '/dts-v1/; /plugin/; &light { pwms = <&enabled 0 20000 0>; };' >"$work/second.dtso"
	OVERLAY="$work/first.dtbo" lights 'findings: none'
	OVERLAY="$work/first.dtbo $work/second.dtso" lights '/light: pwms gives 50000 Hz'
}

case_our_overlay_keeps_every_rule() {
	compile_mainline nxp/imx/imx6q-sabrelite
	scripts/overlays.sh innolux,bt156gw01-v6 "$work" imx6q-sabrelite
	DTB=$work/board.dtb OVERLAY=$work/imx6q-sabrelite.dtbo lights '^/lvds-panel, as innolux' \
		'68571 kHz' 'findings: none' ' T7 ' 'No rule here' '!The change'
}

case_mainline_source_gets_its_findings() {
	DTB=$source_dir/arch/arm/boot/dts/nxp/imx/imx6q-sabrelite.dts PANEL=auo,b156xtn03-2 lights \
		'^/panel-lvds0, as auo,b156xtn03-2' 'mode: 1366x768@60, 68571 kHz' \
		'VDD has no switch' '"hannstar,hsd100pxn1"' \
		' /backlight-lvds: brightness' 'T3 video on → PWM on [0-9.]+ ! 200\.[0-9] '
}

run_case "$@"
