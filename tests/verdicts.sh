#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What make check-tree judges from a tree alone: its providers, and its host. Nothing is booted.
# shellcheck disable=SC2317

# shellcheck source=tests/boards.sh
. "$(dirname "$0")/boards.sh"

is_sound() {
	board "$1"
	passes "${@:2}"
}

# is_left TREE FAULT PATTERN...
is_left() {
	board "$1"
	ends "the panel" "Faults:.* The panel $2" "${@:3}"
	tail -n1 "$work/said" | grep -qv 'mend that\. \[' || die "it claims to mend: $(cat "$work/said")"
}

is_mended() {
	board "$1"
	ends 'the panel .* mend that\. \[' "Faults:.* The panel $2" "${@:3}"
	both_files_work
}

off='status = "disabled";'
vesa='data-mapping = "vesa-24";'
tc358775=$(host toshiba,tc358775 1 'reset-gpios = <&pins 20 1>;')

# fixed NAME PROPERTIES: a regulator's node.
fixed() {
	echo "$1: $1 { compatible = \"regulator-fixed\"; regulator-name = \"$1\"; $2 };"
}

case_graph_must_lead_to_the_panel() {
	is_mended "$named &out { /delete-property/ remote-endpoint; };" 'stays dark: .* does not lead back'
	is_left "$named &out { remote-endpoint = <&crtc_out>; };" 'stays dark: .* leads to /crtc'
	is_left "$named /delete-node/ &out; /delete-node/ &in;" 'stays dark: /screen .* no host leads'
	is_left "$named $(host ti,sn65dsi83 1)" 'stays dark: .* on port@2, not on port@1'
	is_sound "$named" 'its host, /transmitter, is unchecked' '!host-start-delay-ms'
}

case_links_must_agree() {
	local both swapped

	both=$(two_ports "$odd" "$even")
	swapped=$(two_ports 'reg = <0>; dual-lvds-even-pixels;' 'reg = <1>; dual-lvds-odd-pixels;')
	is_sound "$two_links $(host fsl,imx8mp-ldb) $both"
	is_left "$two_links $(host fsl,imx8mp-ldb) $swapped" 'stays dark: .* cannot swap its links'
	is_sound "$two_links $(host ti,sn65dsi84 2) ${swapped/reg = <2>/reg = <3>}"
	is_left "$two_links $(host fsl,imx8mp-ldb) $(two_ports 'reg = <0>;' 'reg = <1>;')" \
		'stays dark: .* takes two ports for two links'
	is_sound "$two_links $tc358775 $(two_ports 'reg = <0>;' 'reg = <1>;')"
	is_left "$two_links $(host fsl,imx8mp-ldb)" 'stays dark: .* is set to one link'
	is_left "$two_links $(host ti,sn65dsi83 2)" 'stays dark: .* has one link, and the panel has two'
	is_mended "$two_links $(host fsl,imx6q-ldb 4)" 'stays dark: .* one link' 'fsl,dual-channel;'
	is_mended "$two_links $(host rockchip,rk3288-lvds 1 'rockchip,output = "lvds";')" \
		'stays dark: .* one link' '"duallvds"'
	is_left "$two_links $(host rockchip,rk3568-lvds) $both" 'stays dark: .* give the host dual-channel'
	is_sound "$two_links $(host rockchip,rk3568-lvds 1 'dual-channel;') $both" \
		'host-start-delay-ms = <56>'
}

case_hosts_get_what_they_need() {
	is_mended "$named $(host rockchip,px30-lvds)" 'stays dark: .* only with rockchip,output = "lvds"'
	is_mended "$named $(host rockchip,px30-lvds) / { display-subsystem { route { route-lvds { }; }; }; };" \
		'stays dark: .* may oops' 'route-lvds\} \{ .* status = "disabled"' 'host-start-delay-ms = <28>'
	is_sound "$named $(host lvds-encoder)" 'host-sends-video-first;' '!host-start-delay-ms'
	is_sound "$named $(host lvds-encoder 1 'powerdown-gpios = <&pins 2 1>;')" \
		'host-start-delay-ms = <0>' '!video-first'
	is_sound "$named / { mux: lcd-rgb666-pins { }; };
		$(host allwinner,sun8i-a33-tcon 1 'pinctrl-0 = <&mux>;')" 'muxed for RGB' '!compatible ='
	is_sound "$named $tc358775" 'host-start-delay-ms = <90>' stby-gpios
	is_left "$named $(host fsl,vf610-dcu)" 'stays dark: .* never switches it on'
	is_sound "$named $(host fsl,vf610-dcu)
		&panel { /delete-property/ backlight; /delete-property/ power-supply; };"
}

case_display_subsystem_must_be_enabled() {
	is_mended "$named $(host rockchip,px30-lvds 1 'rockchip,output = "lvds";')
		/ { display { compatible = \"rockchip,display-subsystem\"; $off }; };" 'stays dark: /display'
	is_mended "$named $(host allwinner,sun8i-a33-tcon)
		/ { de { compatible = \"allwinner,sun8i-a33-display-engine\"; $off }; };" 'stays dark: /de'
}

case_imx_ldb_has_its_own_limits() {
	local second="/delete-node/ &output; &host { compatible = \"fsl,imx6q-ldb\"; channel@1 { reg = <1>;
		port@4 { reg = <4>; out1: endpoint { remote-endpoint = <&in>; }; }; }; };
		&in { remote-endpoint = <&out1>; };"

	is_mended "$named $(host fsl,imx6q-ldb 4 'fsl,data-mapping = "jeida"; fsl,data-width = <18>;')" \
		'stays dark: .* takes only spwg' 'fsl,data-mapping = "spwg"'
	is_left "$(unknown 'data-mapping = "vesa-30";')
		$(host fsl,imx6q-ldb 4 'fsl,data-mapping = "spwg"; fsl,data-width = <24>;')" \
		'shows wrong colours: .* the panel has vesa-30'
	is_sound "$named $second"
	is_left "$two_links $second" 'stays dark: with two links, .* ignores'
	is_sound "$two_links $(host fsl,imx6q-ldb 4 'fsl,dual-channel;')" '!68571428'
}

case_what_a_tree_cannot_show_is_doubted() {
	is_sound "$named $(host fsl,imx8qxp-ldb)" 'not on Linux 6.12'
	is_sound "$named $(host lvds-encoder) &host_in { /delete-property/ remote-endpoint; };" \
		'nothing in the tree feeds /transmitter'
}

case_controllers_that_know_no_lvds_format() {
	local atmel='&crtc { compatible = "atmel,hlcdc-display-controller"; };'

	is_mended "$named $(host microchip,sam9x75-lvds) $atmel" 'stays dark: /crtc' 'bus-width = <24>'
	is_left "$named $(host lvds-encoder) $atmel" 'stays dark: /crtc .* 18 or 24'
	is_left "$named $(host lvds-encoder) &crtc { compatible = \"brcm,bcm2835-dpi\"; };" \
		'shows wrong colours: /crtc'
}

case_dsi_bridge_needs_its_lanes() {
	local none='&host_in { /delete-property/ data-lanes; };' hosts='&crtc_out { data-lanes = <1 2>; };'

	is_mended "$named $(host ti,sn65dsi83 2) $none $hosts" 'stays dark: .* without data-lanes' \
		'data-lanes = <1 2>;'
	is_left "$named $(host lontium,lt9211 2) $none" 'stays dark: .* without data-lanes'
	is_sound "$named $tc358775 $none $hosts"
}

case_bridge_on_the_panels_rail_gets_no_start_time() {
	is_sound "$named / { $(fixed core 'vin-supply = <&rail>;') };
		$(host ti,sn65dsi83 2 'vcc-supply = <&core>;')" \
		'!host-start-delay-ms =' "is fed from the panel's VDD"
	is_sound "$named $(host ti,sn65dsi83 2 'vcc-supply = <&rail>;')
		&panel { host-start-delay-ms = <37>; };" '/delete-property/ host-start-delay-ms'
	both_files_work
	is_sound "$named $(host ti,sn65dsi83 2)" 'host-start-delay-ms = <37>'
}

case_vendors_bridge_is_rewritten_for_mainlines() {
	local vendors

	vendors="/delete-node/ &panel; &host { /delete-node/ ports; }; &host { compatible = \"ti,sn65dsi83\";
		ti,dsi-lanes = <3>; ti,lvds-bpp = <24>; ti,width-mm = <154>; ti,height-mm = <86>;
		display-timings { xga { $(timing 65000) }; };
		port { host_in: endpoint { remote-endpoint = <&crtc_out>; }; }; };"

	is_left "$vendors &host { ti,lvds-format = <2>; };" 'stays dark: .* without drm_panel' \
		'data-lanes = <1 2 3>;'
	both_files_work 'checked as SN65DSI83' '1024x768.*; vesa-24, 154 x 86 mm'
	is_left "$vendors &host { ti,lvds-format = <1>; ti,lvds-channels = <2>; };" 'stays dark' \
		dual-lvds-even-pixels
	both_files_work 'checked as SN65DSI84' jeida-24
}

case_rockchips_own_driver_obeys_its_endpoints() {
	is_left "$named $(host rockchip,rk3568-lvds) &host_in { $off };" 'stays dark: every endpoint'
	is_sound "$named $(host rockchip,px30-lvds 1 'rockchip,output = "lvds";') &host_in { $off };"
}

# rcar SOC: a panel on two encoders.
rcar() {
	echo "$two_links $(host "renesas,$1-lvds") $(two_ports "$odd" "$even") /delete-node/ &out2;
		/ { twin: twin { compatible = \"renesas,$1-lvds\"; ports { port@1 { reg = <1>;
			out2: endpoint { remote-endpoint = <&second>; }; }; }; }; };"
}

case_rcar_has_two_links_only_with_a_companion() {
	is_mended "$(rcar r8a774c0)" 'stays dark: .* renesas,companion names /twin'
	is_left "$(rcar r8a7790) &host { renesas,companion = <&twin>; };" \
		'stays dark: .* one link.* only D3, E3 and RZ/G2E'
	is_mended "$named / { cpg: cpg { }; xtal: extal { }; };
		$(host renesas,r8a77990-lvds 1 'clocks = <&cpg>;')" 'stays dark: .* clock named "extal"'
}

case_am62_has_no_lvds_in_mainline_6_12() {
	cat >"$work/board.dts" <<-'END'
		#include "k3-am625-sk.dts"
		/ { panel { compatible = "auo,b156xw02-v7";
			port { in: endpoint { remote-endpoint = <&out>; }; }; }; };
		&dss_ports { port@0 { reg = <0>; out: endpoint { remote-endpoint = <&in>; }; }; };
	END
	is_dark 'Verdict.*mainline 6.12 has no LVDS output on the AM62'
	is_sound "$named $(host ti,am625-dss 0)" "Verdict.*only on TI's own kernel"
}

case_nxps_own_ldbs() {
	local spwg24='fsl,data-mapping = "spwg"; fsl,data-width = <24>;'

	is_mended "$named $(host fsl,imx93-ldb 1 "$spwg24")" 'shows wrong colours' 'checked as NXP'
	is_sound "$(unknown "$vesa" 49500) $(host fsl,imx8mp-ldb 1 "$spwg24")" \
		'too far from the panel.s 49500' 'Verdict.*does not force its clock'
	is_sound "$two_links $(host fsl,imx8mp-ldb 1 'fsl,dual-channel;')" '!clock-frequency =' \
		'sends at 148500 kHz' 'Verdict.*does not force its clock'
	is_sound "$named $(host fsl,imx8mp-ldb 1 'lvds-channel@0 { };')" 'clock-frequency = <74250000>'
}

case_hosts_that_no_property_mends() {
	is_left "$named $(host toshiba,tc358764)" 'shows wrong colours: TC358764 sends vesa-24'
	is_sound "$named $(host nxp,ptn3460 0) /delete-node/ &host_in; /delete-node/ &crtc;" \
		'Verdict.*the bridge chooses the mode'
	is_left "$(unknown "$vesa" 151000) $(host fsl,imx8qm-ldb)" 'stays dark: .* it takes 150000'
	is_left "$named $(host st,stm32mp25-lvds 2)" 'stays dark: .* on port@1, not on port@2'
}

case_manual_names_the_same_hosts() {
	/usr/bin/python3 -B -m tests.hosts_page
}

run_case "$@"
