#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The binding, and the overlays on their boards' mainline trees or on stand-ins for vendors'.
# shellcheck disable=SC2317

# shellcheck source=tests/cases.sh
. "$(dirname "$0")/cases.sh"

use_kernel 6.12-arm
binding=dt-bindings/panel-auo-innolux.yaml
kernel_bindings=$source_dir/Documentation/devicetree/bindings
panel_bindings=("$kernel_bindings"/display/panel/{panel-common,panel-timing,display-timings}.yaml)
schema=$out/bindings/schema.json
# Below arch/, the trees that the overlays for mainline are for.
mainline_boards=(arm/boot/dts/{nxp/imx/imx6q-sabrelite,allwinner/sun7i-a20-olinuxino-lime2}
	arm64/boot/dts/{freescale/imx8mp-evk,broadcom/bcm2711-rpi-cm4-io,rockchip/px30-evb})
own_nodes='panel[:/]|lvds-[pb]|regulator-lvds|bridge@2c'

# Compiles what the cases share: the schema, and each board's tree as $out/bindings/BOARD.
prepare() {
	local board

	unpack_source
	mkdir -p "$out/bindings"
	for board in "${mainline_boards[@]}"; do
		preprocess_mainline "$board" | dtc -q -@ -o "$out/bindings/${board##*/}"
	done
	for board in tests/stand-ins/*.dts; do
		dtc -q -@ -o "$out/bindings/$(basename -s .dts "$board")" "$board"
	done
	says_nothing dt-mk-schema -j -o "$schema" "$binding" "${panel_bindings[@]}" \
		"$kernel_bindings"/{"display/bridge/ti,sn65dsi83",media/video-interfaces}.yaml \
		"$kernel_bindings"/leds/backlight/{common,pwm-backlight}.yaml \
		"$kernel_bindings"/regulator/{regulator,fixed-regulator}.yaml
}

# Of this project's nodes only: the bindings of a board's others are not loaded.
complaints() {
	local pruned

	pruned=$(mktemp -dp "$work")
	/usr/bin/python3 -B "$top/tests/own_nodes.py" "$own_nodes" "$pruned" "$@" || return
	# The kernel's pinctrl-bindings.txt allows an empty state, which dt-schema takes for a flag.
	dt-validate -s "$schema" "$pruned"/* 2>&1 |
		grep -vF "lvds-panel: pinctrl-1: True is not of type 'array'" |
		grep -E "\.dtb: (\S*/)?($own_nodes)|^Traceback" || true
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

# compile_node NAME COMPATIBLE PROPERTIES
compile_node() {
	dtc -q -o "$work/$1.dtb" <<<"/dts-v1/;
		/ { r: r { }; g: g { gpio-controller; #gpio-cells = <2>; };
		panel { compatible = \"$2\"; $3 }; };"
}

case_good_nodes_are_accepted() {
	local reset='reset-gpios = <&g 0 1>;'

	compile_node quick auo,b156xw02-v7 "host-start-delay-ms = <0>;"
	compile_node slow lvds-edid-panel "host-start-delay-ms = <10000>;"
	compile_node reset auo,b156rw01-v0 "$reset"
	compile_node held lvds-edid-panel "$reset reset-delay-ms = <10000>;"
	compile_node released auo,b156xw02-v7 "$reset init-delay-ms = <0>;"
	says_nothing complaints "$work"/*.dtb
}

# rejects WORD COMPATIBLE PROPERTIES: the complaint must have WORD in it.
rejects() {
	compile_node "${#expected[@]}" "$2" "$3"
	expected+=("$1")
}

case_bad_nodes_are_rejected() {
	local vdd='power-supply = <&r>;' port='port { endpoint { }; };' expected=() i
	local odd='dual-lvds-odd-pixels;' even='dual-lvds-even-pixels;'
	local reset='reset-gpios = <&g 0 1>;'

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
	rejects host-start-delay-ms auo,b156xw02-v7 "host-start-delay-ms = <10001>;"
	rejects host-start-delay-ms auo,b156xw02-v7 "host-start-delay-ms;"
	rejects "too long" lvds-edid-panel "reset-gpios = <&g 0 1>, <&g 1 1>;"
	rejects "greater than" lvds-edid-panel "$reset reset-delay-ms = <10001>;"
	rejects "greater than" lvds-edid-panel "$reset init-delay-ms = <10001>;"
	rejects "dependency of 'reset-delay-ms'" lvds-edid-panel "reset-delay-ms = <10>;"
	rejects "dependency of 'init-delay-ms'" lvds-edid-panel "init-delay-ms = <10>;"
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

# Each of the panel's inputs must lead to an output, which leads back.
check_links() {
	local links end self remote

	links=$(dtc -q -I dtb "$1" | tr -d '<>;' | awk '$1 == "remote-endpoint" { remote = $3 }
		$1 == "phandle" { self = $3 } $1 == "}" { print self, remote; self = remote = "" }')
	for end in $(fdtget -p "$1" /__symbols__ | grep '^lvds_panel_in'); do
		end=$(fdtget "$1" /__symbols__ "$end")
		self=$(fdtget "$1" "$end" phandle)
		remote=$(fdtget "$1" "$end" remote-endpoint)
		grep -qx "$(printf '%#04x %#04x' "$remote" "$self")" <<<"$links" ||
			die "$1: no output leads back to $end"
	done
	[ -n "${end:-}" ] || die "$1 has no panel"
}

# value_of PANEL LABEL|PATH PROPERTY: in the tree that the last overlay made for PANEL, or "none".
value_of() {
	local tree=$work/$1.dtb node=$2

	[[ $node == /* ]] || node=$(fdtget "$tree" /__symbols__ "$node")
	fdtget -d none "$tree" "$node" "$3"
}

# has PANEL LABEL|PATH PROPERTY VALUE|none
has() {
	local value

	value=$(value_of "${@:1:3}")
	[ "$value" = "$4" ] || die "$1: $3 of $2 is '$value', not '$4'"
}

# path_of TREE PHANDLE
path_of() {
	dtc -q -I dtb "$1" | awk -v mine="$(printf '<%#04x>;' "$2")" '
		$NF == "{" { depth++; paths[depth] = $1 == "/" ? "" : paths[depth - 1] "/" $(NF - 1) }
		$1 == "};" { depth-- }
		$1 == "phandle" && $3 == mine { print paths[depth] }'
}

# Adds the nodes on standard input to the SABRE Lite's tree.
nodes_are_valid() {
	cat <(echo '#include "imx6q-sabrelite.dts"') - |
		cpp -nostdinc -undef -D__DTS__ -x assembler-with-cpp -I"$source_dir/include" \
			-I"$source_dir/arch/arm/boot/dts/nxp/imx" | dtc -q -o "$work/nodes.dtb"
	fdtget "$work/nodes.dtb" /lvds-panel compatible
	says_nothing complaints "$work/nodes.dtb"
}

# shines TREE MAX PERMILLE: the backlight's highest level, and the duty at its default one.
shines() {
	local levels steps level found

	read -ra levels < <(fdtget "$1" /lvds-backlight brightness-levels)
	steps=$(fdtget -d 1 "$1" /lvds-backlight num-interpolated-steps)
	level=$(fdtget "$1" /lvds-backlight default-brightness-level)
	local below=${levels[level / steps]} above=${levels[level / steps + 1]:-0}

	found="$(((${#levels[@]} - 1) * steps))"
	found+=" $(((below + (above - below) * (level % steps) / steps) * 1000 / levels[-1]))"
	[ "$found" = "$2 $3" ] || die "$1: the highest level and the duty are $found, not $2 $3"
}

# Under a highest level of 99, GNOME's dimmest setting is off.
brightness=(128 650)

# passes_check TREE: the tree check finds no fault in it, and writes no line to change it.
passes_check() {
	OUT=$work/checked make -s check-tree DTB="$1" >"$work/report" 2>&1 ||
		die "$1 fails the check: $(cat "$work/report")"
	! grep -qsE '^\s*[&/]\S+ \{' "$work"/checked/*.dts[io] ||
		die "the check would change $1: $(cat "$work/report" "$work"/checked/*.dtsi)"
}

case_readme_snippet() {
	awk '/^``/ { inside = /dts/; next } inside' README.md | nodes_are_valid
	shines "$work/nodes.dtb" "${brightness[@]}"
	passes_check "$work/nodes.dtb"
}

# apply BOARD PANEL [OVERLAY]: makes $work/PANEL.dtb, by default with the board's own overlay.
apply() {
	scripts/overlays.sh "$2" "$work" "${3:-$1}"
	fdtoverlay -i "$out/bindings/$1" -o "$work/$2.dtb" "$work/${3:-$1}.dtbo"
}

# What is asked of each tree that an overlay makes, besides being valid.
judge=passes_check

# applies BOARD [REFUSAL]: for every model, except that one with two links gets REFUSAL.
applies() {
	local header panel

	rm -f "$work"/*.dtb
	for header in dt-bindings/boards/models/*.h; do
		panel=$(basename -s .h "$header")
		if [ $# = 2 ] && grep -qE 'define PANEL_LINKS\s+2' "$header"; then
			fails_with "$2" scripts/overlays.sh "$panel" "$work" "$1"
			continue
		fi
		apply "$1" "$panel"
		[[ $(fdtget "$work/$panel.dtb" /lvds-panel compatible) == "$panel"* ]]
		check_links "$work/$panel.dtb"
		shines "$work/$panel.dtb" "${brightness[@]}"
		$judge "$work/$panel.dtb"
	done

	says_nothing complaints "$work"/*.dtb
}

case_overlay_sabrelite() {
	applies imx6q-sabrelite "one LVDS link"
}

case_each_of_an_overlays_nodes_is_validated() {
	local tree=$work/auo,b156xw02-v7.dtb node
	local nodes=(/lvds-panel /lvds-backlight /regulator-lvds-vdd /i2c-mux0/i2c@1/bridge@2c)

	apply bcm2711-rpi-cm4-io auo,b156xw02-v7
	for node in "${nodes[@]}"; do
		fdtput "$tree" "$node" misspelt 1
	done
	complaints "$tree" >"$work/complaints"
	for node in "${nodes[@]}"; do
		grep "${node##*/}: .*misspelt" "$work/complaints"
	done
}

case_overlay_sabrelite_muxes_its_gpios() {
	local panel=auo,b156xw02-v7 cells

	apply imx6q-sabrelite $panel
	cells=$(printf 'MX6QDL_PAD_%s 0x130b0\n' NANDF_D0__GPIO2_IO00 GPIO_9__GPIO1_IO09 \
		NANDF_D7__GPIO2_IO07 |
		cpp -P -include "$source_dir/arch/arm/boot/dts/nxp/imx/imx6q-pinfunc.h" |
		xargs printf '%d\n' | xargs)
	has $panel pai_pads pinmux "$cells"
	has $panel lvds_panel pinctrl-0 "$(value_of $panel pai_pads phandle)"
}

case_overlay_imx8mp_evk() {
	applies imx8mp-evk
	# The overlay repeats two of the kernel's clock numbers.
	cpp -Werror -undef -x assembler-with-cpp -o /dev/null \
		-include "$source_dir/include/dt-bindings/clock/imx8mp-clock.h" \
		-include dt-bindings/boards/models/auo,b156rw01-v0.h dt-bindings/boards/imx8mp-evk.dtso
}

case_overlay_lime2() {
	applies sun7i-a20-olinuxino-lime2 "one LVDS link"
}

case_overlay_cm4() {
	applies bcm2711-rpi-cm4-io
}

case_overlay_px30() {
	applies px30-evb "one LVDS link"
}

case_overlay_px30_takes_vleds_pad_from_the_uart() {
	local panel=auo,b156xw02-v7

	apply px30-evb $panel
	has $panel lvds_vled gpio "$(value_of $panel gpio3 phandle) 5 0"
	[[ $(value_of $panel uart5_rts rockchip,pins) == "3 5 "* ]]
	has $panel uart5 pinctrl-0 \
		"$(value_of $panel uart5_xfer phandle) $(value_of $panel uart5_cts phandle)"
	has $panel uart5 status okay
}

# The SoCs of the other mainline boards mux a GPIO's pad when it is requested, but not a PWM's.
case_every_mainline_overlays_pwm_and_bus_are_muxed() {
	local board panel=lvds-edid-panel user phandle node

	for board in "${mainline_boards[@]##*/}"; do
		apply "$board" $panel
		for user in "lvds_backlight pwms" "lvds_panel ddc-i2c-bus"; do
			read -r phandle _ < <(value_of $panel "${user% *}" "${user#* }")
			node=$(path_of "$work/$panel.dtb" "$phandle")
			# The CM4's bus is a channel of a multiplexer that switches pads.
			[[ $node != /i2c-mux0/* ]] || node=/i2c-mux0
			[ "$(value_of $panel "$node" pinctrl-0)" != none ] || die "$board: $node has no pads"
			[ "$(value_of $panel "$node" status)" != disabled ] || die "$board: $node is disabled"
		done
	done
}

case_overlay_cm4_for_raspberrypi() {
	local board=bcm2711-rpi-cm4-io-raspberrypi label

	applies $board
	for label in i2c0if i2c0mux dsi1 pwm; do
		has auo,b156xw02-v7 $label status okay
	done
	has auo,b156xw02-v7 /mux/i2c/bridge@2c compatible ti,sn65dsi83
	has auo,b156rw01-v0 /mux/i2c/bridge@2c compatible ti,sn65dsi84
}

case_overlay_imx8mp_evk_for_nxp() {
	local board=imx8mp-evk-nxp panel=lvds-edid-panel

	applies $board "too fast"
	has $panel lvds_bridge status disabled
	has $panel /lvds_backlight status disabled
	has $panel /lvds-backlight status none
	has $panel lvds_panel clock-frequency 74250000
	has $panel ldb fsl,dual-channel none

	LINKS=2 apply $board $panel
	check_links "$work/$panel.dtb"
	$judge "$work/$panel.dtb"
	says_nothing complaints "$work/$panel.dtb"
	has $panel lvds_panel clock-frequency 148500000
	has $panel ldb fsl,dual-channel ""
}

case_every_overlay_states_its_hosts_order() {
	local overlay

	scripts/overlays.sh lvds-edid-panel "$work"
	for overlay in "$work"/*.dtbo; do
		[ "$(dtc -q -I dtb "$overlay" | grep -cE 'host-(start-delay|sends-video)')" = 1 ] ||
			die "$overlay needs either host-start-delay-ms or host-sends-video-first"
	done
}

case_a_refusal_spares_the_other_boards() {
	scripts/overlays.sh auo,b156rw01-v0 "$work" 2>"$work/refusals"
	grep "^imx8mp-evk-nxp cannot drive auo,b156rw01-v0: NXP's kernel" "$work/refusals"
	[ ! -e "$work/imx8mp-evk-nxp.dtbo" ]
	ls "$work/imx8mp-evk.dtbo"
}

# own_overlay BOARD BEFORE AFTER: writes mine.dtso, which includes the board's overlay.
own_overlay() {
	printf '%s\n' "$2" "#include \"$1.dtso\"" "$3" >dt-bindings/boards/mine.dtso
}

# In release 1.0, the highest level was 64. Upgrading gives these two ways back to that scale.
case_an_overlay_on_top_of_ours_keeps_the_first_scale() {
	local board panel=auo,b156xw02-v7 level='&lvds_backlight { default-brightness-level = <64>; };'
	local define='#define MAX_BRIGHTNESS 64'
	local steps='&lvds_backlight { num-interpolated-steps = <8>; };'

	grep -F "$define" Documentation/install.md
	grep -F "$steps" Documentation/install.md
	enter_copy
	dtc -q -@ -o "$work/stacked" <<<"/dts-v1/; /plugin/; $level $steps"
	for board in $(basename -s .dtso dt-bindings/boards/*.dtso); do
		own_overlay "$board" "$define" "$level"
		apply "$board" $panel mine
		shines "$work/$panel.dtb" 64 1000

		# The scale of release 1.1 stays too.
		own_overlay "$board" "" "$level"
		apply "$board" $panel mine
		shines "$work/$panel.dtb" 128 370

		apply "$board" $panel
		fdtoverlay -i "$work/$panel.dtb" -o "$work/$panel.dtb" "$work/stacked"
		shines "$work/$panel.dtb" 64 1000
	done
}

case_cpps_warnings_are_shown_and_not_compiled() {
	local panel=auo,b156xw02-v7

	enter_copy
	own_overlay px30-evb '#warning "not yet wired"' ""
	apply px30-evb $panel mine 2>"$work/said"
	grep 'warning.*not yet wired' "$work/said"
	has $panel lvds_panel compatible $panel

	# The included overlay's own value would win.
	own_overlay px30-evb '#define VDD_GPIO &gpio0 1' ""
	fails_with "gives VDD_GPIO two values" scripts/overlays.sh $panel "$work" mine
	[ ! -e "$work/mine.dtbo" ]
}

case_overlays_sh_explains_its_arguments() {
	scripts/overlays.sh --help >"$work/help"
	grep 'PANEL DIRECTORY \[BOARD\]' "$work/help"
	grep -x '  px30-evb' "$work/help"
	grep -x '  lvds-edid-panel' "$work/help"
	fails_with Usage: scripts/overlays.sh
	fails_with Usage: scripts/overlays.sh lvds-edid-panel
	fails_with Usage: scripts/overlays.sh lvds-edid-panel "$work" px30-evb imx8mp-evk
	fails_with "--all is not an option" scripts/overlays.sh lvds-edid-panel --all
}

# Of a released overlay whose default level is 28: the highest level, and the duty at 28.
old_scale=(64 315)

# released FORMAT [CM4_START [BOARD...]]: users' copies of the released overlays include today's
# files. Each BOARD is one that format 1 lacked. The check may know more than their release did.
released() {
	local overlay brightness=("${old_scale[@]}") judge=true

	enter_copy
	nodes_are_valid <"tests/released/$1/readme.dtsi"
	# A level that its user chose must stay as bright.
	for overlay in "tests/released/$1"/*.dtso; do
		cat "$overlay" - <<<'&lvds_backlight { default-brightness-level = <28>; };' \
			>"dt-bindings/boards/${overlay##*/}"
	done
	# What remains has one link, two, and an EDID.
	rm dt-bindings/boards/models/{*rw01-v1,*xtn03-2,innolux*}.h
	case_overlay_sabrelite
	case_overlay_imx8mp_evk
	case_overlay_lime2
	case_overlay_cm4
	# Only an overlay knows its host.
	has auo,b156xw02-v7 lvds_panel host-start-delay-ms "${2:-none}"
	for overlay in "${@:3}"; do
		"case_overlay_$overlay"
	done
}

case_released_overlays() {
	released 1
	fdtget "$work/auo,b156xw02-v7.dtb" /lvds-backlight enable-gpios
	has auo,b156xw02-v7 lvds_backlight post-pwm-on-delay-ms 10
}

case_released_overlays_2() {
	released 2 none px30
	fdtget "$work/auo,b156xw02-v7.dtb" /lvds-panel led-enable-gpios
}

case_released_overlays_3() {
	released 3 39 px30 cm4_for_raspberrypi imx8mp_evk_for_nxp
}

case_released_overlays_4() {
	local old_scale=(128 152)

	released 4 39 px30 cm4_for_raspberrypi imx8mp_evk_for_nxp
}

run_case "$@"
