#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The binding, and the overlays on their boards' mainline trees.
# shellcheck disable=SC2317

# shellcheck source=tests/cases.sh
. "$(dirname "$0")/cases.sh"

use_kernel 6.12-arm
binding=dt-bindings/panel-auo-innolux.yaml
kernel_bindings=$source_dir/Documentation/devicetree/bindings
panel_bindings=("$kernel_bindings"/display/panel/{panel-common,panel-timing,display-timings}.yaml)
schema=$out/schema.json

prepare() {
	unpack_source
	mkdir -p "$out"
	says_nothing dt-mk-schema -j -o "$schema" "$binding" "${panel_bindings[@]}" \
		"$kernel_bindings"/{"display/bridge/ti,sn65dsi83",media/video-interfaces}.yaml \
		"$kernel_bindings"/leds/backlight/{common,pwm-backlight}.yaml \
		"$kernel_bindings"/regulator/{regulator,fixed-regulator}.yaml
}

# Of this project's nodes only: the bindings of a board's others are not loaded.
complaints() {
	dt-validate -s "$schema" "$@" 2>&1 |
		grep -E '\.dtb: (\S*/)?(panel:|lvds-[pb]|regulator-lvds|bridge@2c)|^Traceback' || true
}

case_schema_and_examples() {
	yamllint -s -c "$kernel_bindings/.yamllint" "$binding"
	mkdir -p "$work/display/panel"
	cp "$binding" "${panel_bindings[@]}" "$work/display/panel"
	says_nothing dt-doc-validate -u "$work" "$work/display/panel/${binding##*/}"
	dt-extract-example "$binding" | dtc -q -o "$work/examples.dtb"
	says_nothing complaints "$work/examples.dtb"
}

case_every_compatible_is_everywhere() {
	local headers

	headers=$(basename -s .h dt-bindings/boards/models/*.h | sort)
	diff <(echo "$headers") <(sed -nE 's/^ {10}- ([a-z]+[,-].*)/\1/p' "$binding" | sort)
	diff <(echo "$headers") <(grep -ohE '"([a-z]+,[^" ]+|lvds-edid-panel)"' drivers/model/models.[ch] |
		tr -d '"' | sort)
}

# rejects WORD COMPATIBLE PROPERTIES: the complaint must have WORD in it.
rejects() {
	local file=$work/${#expected[@]}.dtb

	expected+=("$1")
	dtc -q -o "$file" <<<"/dts-v1/; / { r: r { }; g: g { gpio-controller; #gpio-cells = <2>; };
		panel { compatible = \"$2\"; $3 }; };"
}

case_bad_nodes_are_rejected() {
	local vdd='power-supply = <&r>;' port='port { endpoint { }; };' expected=() i
	local odd='dual-lvds-odd-pixels;' even='dual-lvds-even-pixels;'

	ports() {
		echo "ports { #address-cells = <1>; #size-cells = <0>;
			port@0 { reg = <0>; $1 endpoint { }; }; port@1 { reg = <1>; $2 endpoint { }; }; };"
	}

	rejects b156xw02-v9 auo,b156xw02-v9 "$vdd $port"
	rejects vesa-24 auo,b156xw02-v7 "$vdd data-mapping = \"vesa-24\"; $port"
	rejects jieda-18 lvds-edid-panel "$vdd ddc-i2c-bus = <&r>; data-mapping = \"jieda-18\"; $port"
	rejects led-supply auo,b156xw02-v7 "$vdd led-supply = <&r>; $port"
	rejects ddc-i2c-bus auo,b156xw02-v7 "$vdd vedid-supply = <&r>; $port"
	rejects prepare-delay-ms auo,b156xw02-v7 "prepare-delay-ms = <60>;"
	rejects enable-delay-ms lvds-edid-panel "enable-delay-ms = <20000>;"
	rejects unprepare-delay-ms lvds-edid-panel "unprepare-delay-ms = <400>;"
	rejects bus-format lvds-edid-panel "bus-format = <0x100a>;"
	rejects led-enable-gpios auo,b156xw02-v7 "led-enable-gpios = <&g 0 0>, <&g 1 0>;"
	rejects clock-frequency auo,b156xw02-v7 "$vdd clock-frequency = <74250>; $port"
	rejects rotation auo,b156xw02-v7 "$vdd rotation = <45>; $port"
	rejects "False schema" auo,b156xw02-v7 "$vdd bist-gpios = <&g 0 0>; $port"
	rejects "False schema" auo,b156xw02-v7 "$vdd $(ports "$odd" "$even")"
	rejects dual-lvds-even-pixels auo,b156rw01-v0 "$vdd $(ports "$odd" "$odd")"

	dt-validate -s "$schema" "$work"/*.dtb 2>&1 | grep -v 'dtb: /:\|root-node' >"$work/all"
	for i in "${!expected[@]}"; do
		awk -v start="$work/$i.dtb: panel" '/^[^\t]/ { mine = index($0, start) == 1 } mine' \
			"$work/all" | grep -F -- "${expected[i]}" ||
			die "bad node $i was not rejected for ${expected[i]}: $(cat "$work/all")"
	done
}

# Every link of the graph must lead back.
check_links() {
	local end back

	for end in $(fdtget -p "$1" /__symbols__ | grep '^lvds_panel_in'); do
		end=$(fdtget "$1" /__symbols__ "$end")
		back=$(dtc -q -I dtb "$1" | grep -c "remote-endpoint = <$(printf '%#04x' \
			"$(fdtget "$1" "$end" phandle)")>") || true
		[ "$back" = 1 ] || die "$1: no output leads to $end"
		fdtget "$1" "$end" remote-endpoint >/dev/null
	done
	[ -n "${end:-}" ] || die "$1 has no panel"
}

# Adds the nodes on standard input to the SABRE Lite's tree.
nodes_are_valid() {
	{ preprocess_mainline arm/boot/dts/nxp/imx/imx6q-sabrelite && cat; } |
		dtc -q -o "$work/nodes.dtb"
	fdtget "$work/nodes.dtb" /lvds-panel compatible
	says_nothing complaints "$work/nodes.dtb"
}

case_readme_snippet() {
	awk '/^``/ { inside = /dts/; next } inside' README.md | nodes_are_valid
}

# applies DIRECTORY BOARD LINKS: DIRECTORY is that of the board's tree, below arch/.
applies() {
	local header panel

	preprocess_mainline "$1/$2" | dtc -q -@ -o "$work/board"

	for header in dt-bindings/boards/models/*.h; do
		panel=$(basename -s .h "$header")
		if [ "$3" = 1 ] && grep -qE 'define PANEL_LINKS\s+2' "$header"; then
			fails_with "one LVDS link" scripts/overlays.sh "$panel" "$work" "$2"
			continue
		fi
		scripts/overlays.sh "$panel" "$work" "$2"
		fdtoverlay -i "$work/board" -o "$work/$panel.dtb" "$work/$2.dtbo"
		[[ $(fdtget "$work/$panel.dtb" /lvds-panel compatible) == "$panel"* ]]
		check_links "$work/$panel.dtb"
	done

	says_nothing complaints "$work"/*.dtb
}

case_overlay_sabrelite() {
	applies arm/boot/dts/nxp/imx imx6q-sabrelite 1
}

case_overlay_imx8mp_evk() {
	applies arm64/boot/dts/freescale imx8mp-evk 2
	# The overlay repeats two of the kernel's clock numbers.
	cpp -Werror -undef -x assembler-with-cpp -o /dev/null \
		-include "$source_dir/include/dt-bindings/clock/imx8mp-clock.h" \
		-include dt-bindings/boards/models/auo,b156rw01-v0.h dt-bindings/boards/imx8mp-evk.dtso
}

case_overlay_lime2() {
	applies arm/boot/dts/allwinner sun7i-a20-olinuxino-lime2 1
}

case_overlay_cm4() {
	applies arm64/boot/dts/broadcom bcm2711-rpi-cm4-io 2
}

case_overlay_px30() {
	applies arm64/boot/dts/rockchip px30-evb 1
}

# released FORMAT: users' copies of the released overlays include today's files.
released() {
	enter_copy
	nodes_are_valid <"tests/released/$1/readme.dtsi"
	cp "tests/released/$1"/*.dtso dt-bindings/boards
	# What remains has one link, two, and an EDID.
	rm dt-bindings/boards/models/{*rw01-v1,*xtn03-2,innolux*}.h
	case_overlay_sabrelite
	case_overlay_imx8mp_evk
	case_overlay_lime2
	case_overlay_cm4
}

case_released_overlays() {
	released 1
	fdtget "$work/auo,b156xw02-v7.dtb" /lvds-backlight enable-gpios
	[ "$(fdtget "$work/auo,b156xw02-v7.dtb" /lvds-backlight post-pwm-on-delay-ms)" = 10 ]
}

case_released_overlays_2() {
	released 2
	case_overlay_px30
	fdtget "$work/auo,b156xw02-v7.dtb" /lvds-panel led-enable-gpios
}

run_case "$@"
