#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What make demo DTB= judges from a tree alone: its providers, and its host. Nothing is booted.
# shellcheck disable=SC2317

# shellcheck source=tests/boards.sh
. "$(dirname "$0")/boards.sh"

examine() {
	/usr/bin/python3 -B - "$work/board.dts" "$source_dir" "${PANEL:-}" <<-'END'
		import sys
		from pathlib import Path
		from treecheck import examine, find, load
		file, kernel = map(Path, sys.argv[1:3])
		panel = find.choose_panel(load.load(file, [], kernel), "", kernel, file)
		review = examine.examine(panel, examine.choose_model(panel, sys.argv[3]))
		file.with_name("lines").write_text(review.change.source())
		print(review.change.edits(), *review.change.remarks, *review.doubts)
		for fault in review.faults:
		    print("MENDED" if fault.mended else "LEFT", fault.effect, fault.cause)
	END
}

# judged TREE PATTERN...
judged() {
	board "$1"
	examine >"$work/said"
	said "${@:2}"
}

is_sound() {
	judged "$@" '!MENDED|LEFT'
}

is_left() {
	judged "$1" "LEFT $2" "${@:3}"
}

# The lines must compile, and leave no fault.
is_mended() {
	judged "$1" "MENDED $2" '!LEFT' "${@:3}"
	is_sound "$1 $(cat "$work/lines")" '!&\{[^ ]*\} \{'
}

off='status = "disabled";'
vesa='data-mapping = "vesa-24";'

case_each_provider_must_be_enabled() {
	local label

	for label in pins timer rail light host crtc panel; do
		is_mended "$named $(host fsl,imx8mp-ldb) &$label { $off };" 'stays dark .* is disabled'
	done
	is_mended "$named / { bus { $off expander: gpio { gpio-controller; #gpio-cells = <2>; }; }; };
		&panel { led-enable-gpios = <&expander 0 0>; };" 'stays dark /bus is disabled, and with it'
	is_mended "$named / { main: main { $off }; }; &rail { vin-supply = <&main>; };" \
		'stays dark /main, which /lcd-3v3 names as vin-supply'
	is_mended "$named / { phy: phy { $off #phy-cells = <0>; }; }; &host { phys = <&phy>; };" \
		'stays dark /phy'
	is_left "$named &timer { status = \"reserved\"; };" 'stays dark /timer.*marked "reserved"'
	is_left "$named &panel { backlight; };" "stays dark /screen's backlight names no node"
}

case_what_the_panel_can_do_without() {
	local bus="/ { bus: i2c { $off }; }; &panel { ddc-i2c-bus = <&bus>; };"

	is_sound "$named $bus" 'ddc-i2c-bus does nothing while /i2c is disabled'
	is_mended "$bus &panel { compatible = \"lvds-edid-panel\"; };" 'stays dark /i2c'
	is_sound "$named &rail { $off /delete-property/ gpio; };" 'status = "okay"'
}

case_providers_get_their_cells() {
	is_mended "$named &light { pwms = <&timer 1 500000>; };" 'stays dark .* 2 cells, and it asks for 3' \
		'pwms = <&\{/timer\} 1 500000 0>'
	is_left "$named &pins { #gpio-cells = <3>; };" "stays dark /lcd-3v3's gpio gives /pins 2 cells"
	is_left "$named &light { pwms = <&pins 1 500000 0>; };" 'stays dark .* has no #pwm-cells'
	is_sound "$named &timer { #pwm-cells = <2>; };" 'Linux reads the first 2 only'
}

case_supply_that_nothing_switches_on() {
	local renamed='&panel { /delete-property/ power-supply; vcc-supply = <&rail>; };'
	local second='/ { bias: bias { }; }; &panel { avdd-supply = <&bias>; };'

	is_mended "$named $renamed" 'stays dark nothing switches on /lcd-3v3' 'power-supply = <&\{/lcd'
	is_left "$named $second" 'stays dark nothing switches on /bias'
	is_sound "$named $second &bias { regulator-always-on; };"
}

case_line_that_is_claimed_twice() {
	is_sound "$named &light { enable-gpios = <&pins 7 1>; };" \
		"/lcd-3v3's gpio and /light's enable-gpios are the same line"
	is_sound "$named / { twin { compatible = \"regulator-fixed\"; gpio = <&pins 7 0>; };
		unused { $off reset-gpios = <&pins 7 0>; }; };" '!same line'
}

case_nodes_must_become_devices() {
	local fixed='vdd: vdd { compatible = "regulator-fixed"; gpio = <&pins 1 0>; };'
	local use="$named &panel { power-supply = <&vdd>; };"

	is_left "/ { regulators { $fixed }; }; $use" 'stays dark /regulators/vdd never becomes'
	is_sound "/ { regulators { compatible = \"simple-bus\"; $fixed }; }; $use" '!may not become'
	is_sound "/ { chip { compatible = \"acme,chip\"; $fixed }; }; $use" 'may not become a device'
}

case_graph_must_lead_to_the_panel() {
	is_mended "$named &out { /delete-property/ remote-endpoint; };" 'stays dark .* does not lead back'
	is_left "$named &out { remote-endpoint = <&crtc_out>; };" 'stays dark .* leads to /crtc'
	is_left "$named /delete-node/ &out; /delete-node/ &in;" 'stays dark no host leads to /screen'
	is_left "$named $(host ti,sn65dsi83 1)" 'stays dark .* on port@2, not on port@1'
	is_sound "$named" 'its host, /transmitter, is unchecked' '!host-start-delay-ms'
}

case_links_must_agree() {
	local both swapped

	both=$(two_ports "$odd" "$even")
	swapped=$(two_ports 'reg = <0>; dual-lvds-even-pixels;' 'reg = <1>; dual-lvds-odd-pixels;')
	is_sound "$two_links $(host fsl,imx8mp-ldb) $both"
	is_left "$two_links $(host fsl,imx8mp-ldb) $swapped" 'stays dark .* cannot swap its links'
	is_sound "$two_links $(host ti,sn65dsi84 2) ${swapped/reg = <2>/reg = <3>}"
	is_left "$two_links $(host fsl,imx8mp-ldb) $(two_ports 'reg = <0>;' 'reg = <1>;')" \
		'stays dark .* takes two ports for two links'
	is_sound "$two_links $(host toshiba,tc358775) $(two_ports 'reg = <0>;' 'reg = <1>;')"
	is_left "$two_links $(host fsl,imx8mp-ldb)" 'stays dark .* is set to one link'
	is_left "$two_links $(host ti,sn65dsi83 2)" 'stays dark .* has one link, and the panel has two'
	is_mended "$two_links $(host fsl,imx6q-ldb 4)" 'stays dark .* one link' 'fsl,dual-channel;'
	is_mended "$two_links $(host rockchip,rk3288-lvds 1 'rockchip,output = "lvds";')" \
		'stays dark .* one link' '"duallvds"'
	is_left "$two_links $(host rockchip,rk3568-lvds) $both" 'stays dark .* give the host dual-channel'
	is_sound "$two_links $(host rockchip,rk3568-lvds 1 'dual-channel;') $both" \
		'host-start-delay-ms = <56>'
}

case_mappings_must_agree() {
	local px30 spwg24='fsl,data-mapping = "spwg"; fsl,data-width = <24>;'

	px30=$(host rockchip,px30-lvds 1 'rockchip,output = "lvds";')
	is_mended "$(unknown 'bus-format = <0x1011>;') $px30" 'shows wrong colours' "$vesa"
	is_sound "$named $px30" 'data-mapping = "jeida-18"'
	is_mended "$named $(host st,stm32mp25-lvds)" 'shows wrong colours' 'data-mapping = "jeida-24"'
	is_mended "$(unknown 'data-mapping = "jeida-24";') $(host allwinner,sun8i-a33-tcon)" \
		'shows wrong colours sun4i sends vesa-24' 'data-mapping = "jeida-18"'
	is_left "$(unknown "$vesa") $(host microchip,sam9x75-lvds)" 'shows wrong colours'
	is_sound "$named $(host microchip,sam9x75-lvds)"
	is_sound "$named $(host fsl,imx6q-ldb 4 "${spwg24/spwg/jeida}")"
	is_mended "$named $(host fsl,imx6q-ldb 4 "$spwg24")" 'shows wrong colours' 'data-width = <18>'
	is_sound "$(unknown '') $(host fsl,imx6q-ldb 4 "$spwg24")" "$vesa" '!assumed'
	is_sound "&panel { compatible = \"innolux,g121x1-l03\"; }; $(host fsl,imx6q-ldb 4 "$spwg24")" \
		"What the host sends today.* $vesa"
}

case_hosts_get_what_they_need() {
	is_mended "$named $(host rockchip,px30-lvds)" 'stays dark .* only with rockchip,output = "lvds"'
	is_mended "$named $(host rockchip,px30-lvds) / { display-subsystem { route { route-lvds { }; }; }; };" \
		'stays dark .* may oops' 'route-lvds\} \{ .* status = "disabled"' 'host-start-delay-ms = <28>'
	is_sound "$named $(host lvds-encoder)" 'host-sends-video-first;' '!host-start-delay-ms'
	is_sound "$named $(host lvds-encoder 1 'powerdown-gpios = <&pins 2 1>;')" \
		'host-start-delay-ms = <0>' '!video-first'
	is_sound "$named / { mux: lcd-rgb666-pins { }; };
		$(host allwinner,sun8i-a33-tcon 1 'pinctrl-0 = <&mux>;')" 'muxed for RGB' '!compatible ='
	is_sound "$named $(host toshiba,tc358775)" 'host-start-delay-ms = <90>' stby-gpios
	is_sound "$named $(host fsl,imx6q-ldb 4)" 'Give /screen a clock-frequency'
	is_left "$named $(host fsl,vf610-dcu)" 'stays dark .* never switches it on'
	is_sound "$named $(host fsl,vf610-dcu)
		&panel { /delete-property/ backlight; /delete-property/ power-supply; };"
}

case_display_subsystem_must_be_enabled() {
	is_mended "$named $(host rockchip,px30-lvds 1 'rockchip,output = "lvds";')
		/ { display { compatible = \"rockchip,display-subsystem\"; $off }; };" 'stays dark /display'
	is_mended "$named $(host allwinner,sun8i-a33-tcon)
		/ { de { compatible = \"allwinner,sun8i-a33-display-engine\"; $off }; };" 'stays dark /de'
}

case_imx_ldb_has_its_own_limits() {
	local second="/delete-node/ &output; &host { compatible = \"fsl,imx6q-ldb\"; channel@1 { reg = <1>;
		port@4 { reg = <4>; out1: endpoint { remote-endpoint = <&in>; }; }; }; };
		&in { remote-endpoint = <&out1>; };"

	is_mended "$named $(host fsl,imx6q-ldb 4 'fsl,data-mapping = "jeida"; fsl,data-width = <18>;')" \
		'stays dark .* takes only spwg' 'fsl,data-mapping = "spwg"'
	is_left "$(unknown 'data-mapping = "vesa-30";')
		$(host fsl,imx6q-ldb 4 'fsl,data-mapping = "spwg"; fsl,data-width = <24>;')" \
		'shows wrong colours .* the panel has vesa-30'
	is_sound "$named $second"
	is_left "$two_links $second" 'stays dark with two links, .* ignores'
	is_sound "$two_links $(host fsl,imx6q-ldb 4 'fsl,dual-channel;')" '!68571428'
}

case_what_a_tree_cannot_show_is_doubted() {
	is_sound "$named $(host fsl,imx8qxp-ldb)" 'not on Linux 6.12'
	is_sound "$named $(host ti,sn65dsi83 2) &host_in { /delete-property/ remote-endpoint; };" \
		'nothing in the tree feeds /transmitter'
	is_sound "$named &panel { backlight = <&timer>; };" '/timer may be no backlight'
	is_left '&panel { compatible = "acme,new-panel"; };' 'stays dark nothing gives' 'is not in the table'
	is_sound "$named / { branch: branch { compatible = \"regulator-fixed\"; vin-supply = <&rail>; };
		other { vcc-supply = <&branch>; }; }; &panel { power-supply = <&branch>; };" \
		'hold its other users back'
}

case_controllers_that_know_no_lvds_format() {
	local atmel='&crtc { compatible = "atmel,hlcdc-display-controller"; };'

	is_mended "$named $(host microchip,sam9x75-lvds) $atmel" 'stays dark /crtc' 'bus-width = <24>'
	is_left "$named $(host lvds-encoder) $atmel" 'stays dark /crtc .* 18 or 24'
	is_left "$named $(host lvds-encoder) &crtc { compatible = \"brcm,bcm2835-dpi\"; };" \
		'shows wrong colours /crtc'
}

case_old_drivers_knowledge_is_carried() {
	is_sound '&panel { compatible = "auo,g185han01"; };' 'prepare-delay-ms = <50>' \
		'unprepare-delay-ms = <1000>' '! enable-delay-ms' 'hactive = <1920>' 'width-mm = <409>'
	PANEL=auo,b156xw02-v7 is_sound "$(unknown "$vesa")" '/delete-node/ panel-timing' \
		'/delete-property/ data-mapping'
	is_sound "$named / { other { vcc-supply = <&rail>; }; };" 'hold its other users back' \
		'!&\{/lcd-3v3\}'
}

case_manual_names_the_same_hosts() {
	/usr/bin/python3 -B -m tests.hosts_page
}

run_case "$@"
