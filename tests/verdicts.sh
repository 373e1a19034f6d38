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

# volts LEAST [MOST]
volts() {
	echo "regulator-min-microvolt = <${1}000000>; regulator-max-microvolt = <${2:-$1}000000>;"
}

case_each_provider_must_be_enabled() {
	local label

	for label in pins timer rail light host crtc panel; do
		is_mended "$named $(host fsl,imx8mp-ldb) &$label { $off };" 'stays dark: .* is disabled'
	done
	is_mended "$named / { bus { $off expander: gpio { gpio-controller; #gpio-cells = <2>; }; }; };
		&panel { led-enable-gpios = <&expander 0 0>; };" 'stays dark: /bus is disabled, and with it'
	is_mended "$named / { main: main { $off }; }; &rail { vin-supply = <&main>; };" \
		'stays dark: /main, which /lcd-3v3 names as vin-supply'
	is_mended "$named / { phy: phy { $off #phy-cells = <0>; }; }; &host { phys = <&phy>; };" \
		'stays dark: /phy'
	is_left "$named &timer { status = \"reserved\"; };" 'stays dark: /timer.*marked "reserved"'
	is_left "$named &panel { backlight; };" "stays dark: /screen's backlight names no node"
}

case_what_the_panel_can_do_without() {
	local bus="/ { bus: i2c { $off }; }; &panel { ddc-i2c-bus = <&bus>; };"

	is_sound "$named $bus" 'ddc-i2c-bus does nothing while /i2c is disabled'
	is_mended "$bus &panel { compatible = \"lvds-edid-panel\"; };" 'stays dark: /i2c'
	is_sound "$named &rail { $off /delete-property/ gpio; };" 'status = "okay"'
}

case_providers_get_their_cells() {
	is_mended "$named &light { pwms = <&timer 1 500000>; };" 'stays dark: .* 2 cells, and it asks for 3' \
		'pwms = <&\{/timer\} 1 500000 0>'
	is_left "$named &pins { #gpio-cells = <3>; };" "stays dark: /lcd-3v3's gpio gives /pins 2 cells"
	is_left "$named &light { pwms = <&pins 1 500000 0>; };" 'stays dark: .* has no #pwm-cells'
	is_sound "$named &timer { #pwm-cells = <2>; };" 'Linux reads the first 2 only'
}

case_supply_that_nothing_switches_on() {
	local renamed='&panel { /delete-property/ power-supply; vcc-supply = <&rail>; };'
	local second='/ { bias: bias { }; }; &panel { avdd-supply = <&bias>; };'

	is_mended "$named $renamed" 'stays dark: nothing switches on /lcd-3v3' 'power-supply = <&\{/lcd'
	is_left "$named $second" 'stays dark: nothing switches on /bias'
	is_sound "$named $second &bias { regulator-always-on; };"
}

case_line_that_is_claimed_twice() {
	is_left "$named &light { enable-gpios = <&pins 2 0>; }; &panel { enable-gpios = <&pins 2 0>; };" \
		'stays dark: .* are the same line'
	is_sound "$named / { fan { pwms = <&timer 1 40000 0>; }; };" 'a PWM is claimed twice'
	is_sound "$named &light { enable-gpios = <&pins 7 1>; };" \
		"/lcd-3v3's gpio and /light's enable-gpios are the same line"
	is_sound "$named / { twin { compatible = \"regulator-fixed\"; gpio = <&pins 7 0>; };
		unused { $off reset-gpios = <&pins 7 0>; }; };" '!same line'
	is_left "$named &panel { enable-gpios = <&pins 2 0>; led-enable-gpios = <&pins 2 0>; };" \
		'stays dark: .* are the same line'
}

case_line_that_is_hogged() {
	local hog='&pins { hog { gpio-hog; gpios = <7 0>, <2 0>; output-high; }; };'

	is_left "$named $hog &panel { led-enable-gpios = <&pins 2 1>; };" 'stays dark: .* /pins/hog hogs'
	is_sound "$named $hog &panel { led-enable-gpios = <&pins 0 0>; };"
}

case_rail_and_light_must_probe() {
	is_mended "$named &rail { /delete-property/ regulator-name; };" 'stays dark: .* regulator-name'
	is_left "$named &rail { $(volts 3 5) /delete-property/ gpio; };" 'stays dark: .* probe unless'
	is_left "$named &light { /delete-property/ pwms; };" 'stays dark: /light .* without pwms'
	is_left "$named &light { pwms = <&timer 1 0 0>; };" 'stays dark: .* a period of 0'
	is_left "$named &light { brightness-levels = <0 0>; };" 'stays dark: all of .* are 0'
	is_left "$named &light { /delete-property/ default-brightness-level; };" \
		'stays dark: .* without a default-brightness-level'
}

case_wrong_voltage_is_a_fault() {
	board "$named / { $(fixed main "$(volts 12)") }; &rail { vin-supply = <&main>; };
		&panel { vled-supply = <&main>; };"
	ends 'the panel has a fault' '/main gives 12 V, and a B156XW02 V7 takes 3 to 3.6 V' '!vled-supply\.'
	board "$named / { $(fixed main "$(volts 5)") }; &rail { $(volts 3) vin-supply = <&main>; };
		&panel { vled-supply = <&main>; };"
	ends 'the panel has a fault' 'as its vled-supply' '!as its power-supply'
	is_sound "$(unknown "$vesa") &rail { $(volts 12) };" '!wrong voltage'
}

case_nodes_must_become_devices() {
	local fixed use="$named &panel { power-supply = <&vdd>; };"

	fixed=$(fixed vdd 'gpio = <&pins 1 0>;')
	is_left "/ { regulators { $fixed }; }; $use" 'stays dark: /regulators/vdd never becomes'
	is_sound "/ { regulators { compatible = \"simple-bus\"; $fixed }; }; $use" '!may not become'
	is_sound "/ { chip { compatible = \"acme,chip\"; $fixed }; }; $use" 'may not become a device'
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

case_mappings_must_agree() {
	local px30 spwg24='fsl,data-mapping = "spwg"; fsl,data-width = <24>;'

	px30=$(host rockchip,px30-lvds 1 'rockchip,output = "lvds";')
	is_mended "$(unknown 'bus-format = <0x1011>;') $px30" 'shows wrong colours' "$vesa"
	is_sound "$named $px30" 'data-mapping = "jeida-18"'
	is_mended "$named $(host st,stm32mp25-lvds)" 'shows wrong colours' 'data-mapping = "jeida-24"'
	is_mended "$(unknown 'data-mapping = "jeida-24";') $(host allwinner,sun8i-a33-tcon)" \
		'shows wrong colours: sun4i sends vesa-24' 'data-mapping = "jeida-18"'
	is_left "$(unknown "$vesa") $(host microchip,sam9x75-lvds)" 'shows wrong colours'
	is_sound "$named $(host microchip,sam9x75-lvds)"
	is_sound "$named $(host fsl,imx6q-ldb 4 "${spwg24/spwg/jeida}")"
	is_mended "$named $(host fsl,imx6q-ldb 4 "$spwg24")" 'shows wrong colours' 'data-width = <18>'
	is_sound "$(unknown '') $(host fsl,imx6q-ldb 4 "$spwg24")" "$vesa" '!assumed'
	is_sound "&panel { compatible = \"innolux,g121x1-l03\"; }; $(host fsl,imx6q-ldb 4 "$spwg24")" \
		"What the host sends today.* $vesa"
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
	is_sound "$named &panel { backlight = <&timer>; };" '/timer may be no backlight'
	is_left '&panel { compatible = "acme,new-panel"; };' 'stays dark: nothing gives' 'is not in the table'
	is_sound "$named / { $(fixed branch 'vin-supply = <&rail>;')
		other { vcc-supply = <&branch>; }; }; &panel { power-supply = <&branch>; };" \
		'hold its other users back'
}

case_controllers_that_know_no_lvds_format() {
	local atmel='&crtc { compatible = "atmel,hlcdc-display-controller"; };'

	is_mended "$named $(host microchip,sam9x75-lvds) $atmel" 'stays dark: /crtc' 'bus-width = <24>'
	is_left "$named $(host lvds-encoder) $atmel" 'stays dark: /crtc .* 18 or 24'
	is_left "$named $(host lvds-encoder) &crtc { compatible = \"brcm,bcm2835-dpi\"; };" \
		'shows wrong colours: /crtc'
}

case_old_drivers_knowledge_is_carried() {
	is_sound '&panel { compatible = "auo,g185han01"; };' 'prepare-delay-ms = <50>' \
		'unprepare-delay-ms = <1000>' '! enable-delay-ms' 'hactive = <1920>' 'width-mm = <409>'
	PANEL=auo,b156xw02-v7 is_sound "$(unknown "$vesa")" '/delete-node/ panel-timing' \
		'/delete-property/ data-mapping'
	is_sound "$named / { other { vcc-supply = <&rail>; }; };" 'hold its other users back' \
		'!&\{/lcd-3v3\}'
}

case_a_part_cannot_supply_itself() {
	is_left "$named &panel { power-supply = <&panel>; };" "stays dark: /screen's power-supply names itself"
	is_left "$named &panel { backlight = <&panel>; };" "stays dark: /screen's backlight names itself"
	is_left "$named &light { power-supply = <&light>; };" "stays dark: /light's power-supply names itself"
	is_left "$named / { $(fixed up 'vin-supply = <&rail>;') };
		&rail { vin-supply = <&up>; };" 'stays dark: .* vin-supply names /up, which cannot'
	is_left "$named /delete-node/ &out; &in { remote-endpoint = <&in>; };" 'stays dark: .* to itself'
}

case_pins_must_exist() {
	local imx='&pins { compatible = "fsl,imx6q-gpio", "fsl,imx35-gpio"; };'

	is_left "$named $imx &panel { led-enable-gpios = <&pins 32 0>; };" 'stays dark: .* line 32 .* only 32'
	is_sound "$named $imx &panel { led-enable-gpios = <&pins 31 0>; };"
	is_left "$named &pins { ngpios = <7>; };" "stays dark: /lcd-3v3's gpio names line 7"
	is_left "$named &timer { compatible = \"fsl,imx27-pwm\"; };" 'stays dark: .* channel 1 .* only 1'
}

case_unmuxed_pin_is_remarked_on_until_it_is_muxed() {
	is_mended "$named &timer { $off };" 'stays dark: /timer' '/timer has no pinctrl-0'
	said '/timer has no pinctrl-0'
	is_sound "$named / { pad: pad { }; }; &timer { pinctrl-0 = <&pad>; };" '!has no pinctrl-0'
	is_sound "$named &pins { compatible = \"fsl,imx35-gpio\"; };" '/lcd-3v3 has no pinctrl-0'
}

case_rails_polarity_is_doubted() {
	is_sound "$named" '!wrong way'
	is_sound "$named &rail { /delete-property/ enable-active-high; };" \
		'drives the pin low for on' 'Verdict.*/lcd-3v3 may be switched the wrong way'
	is_sound "$named &rail { gpio = <&pins 7 1>; };" 'drives the pin high for on'
	is_sound "$named &rail { gpio = <&pins 7 1>; /delete-property/ enable-active-high; };" '!wrong way'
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

case_allwinners_own_panel_is_carried_over() {
	is_sound "&panel { compatible = \"sunxi-lvds\"; /delete-property/ power-supply;
		power0-supply = <&rail>; enable0-gpios = <&pins 3 1>; power-delay-ms = <10>;
		enable-delay-ms = <15>; bus-format = <0x1011>; display-timings { xga { $(timing 65000) }; }; };" \
		'power-supply = <&\{/lcd-3v3\}>' ' enable-gpios = <&\{/pins\} 3 1>' 'prepare-delay-ms = <25>'
	both_files_work '65000 kHz.*vesa-24' '!is not driven'
}

case_bootloaders_panel_is_remarked_on() {
	is_sound "$(unknown "$vesa") &panel { compatible = \"acme,xga\", \"panel-lvds\"; };" \
		'U-Boot and barebox find their panel by "panel-lvds"'
	is_sound "$named" '!U-Boot'
}

case_what_the_driver_would_ignore() {
	board "$named &panel { clock-frequency = <50000000>; };"
	ends 'the panel .*clock-refused' '71800 kHz'
	board "$(unknown '') $named"
	ends 'the panel .*timing-refused' 'since it is for 1024x768'
	is_left "$(unknown "$vesa" 650)" 'stays dark: the driver ignores .* clock in kHz is 650'
	is_left "$named &light { default-brightness-level = <0>; };" 'stays dark: /light starts at no'
}

case_figures_agree_with_the_overlays() {
	/usr/bin/python3 -B -m tests.copied_figures
}

case_manual_names_the_same_hosts() {
	/usr/bin/python3 -B -m tests.hosts_page
}

run_case "$@"
