# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# Sourced by the suites of the tree check: a small board, and ways to ask about it.

# shellcheck source=tests/cases.sh
. "$(dirname "${BASH_SOURCE[0]}")/cases.sh"

use_kernel 6.12-arm
unset DTB NODE OVERLAY EDID KERNEL_SRC

prepare() {
	qemu/kernels/build.sh 6.12-arm
}

named='&panel { compatible = "auo,b156xw02-v7"; };'
two_links='&panel { compatible = "auo,b156rw01-v1"; };'

# timing KHZ [BACK_PORCH]: the properties of one for 1024x768.
timing() {
	echo "clock-frequency = <${1}000>; hactive = <1024>; hfront-porch = <24>; hsync-len = <136>;
		hback-porch = <${2:-160}>; vactive = <768>; vfront-porch = <3>; vsync-len = <6>;
		vback-porch = <29>;"
}

# unknown PROPERTIES [KHZ [BACK_PORCH]]
unknown() {
	echo "&panel { compatible = \"lvds-edid-panel\"; $1
		panel-timing { $(timing "${2:-65000}" "${3:-}") }; };"
}

# host COMPATIBLE [PORT [PROPERTIES]]
host() {
	echo "&host { compatible = \"$1\"; ${3:-} }; &output { reg = <${2:-1}>; };"
}

# two_ports FIRST SECOND [PORT]: the properties of each, and the host's port for the second.
two_ports() {
	echo "&panel { /delete-node/ port; ports {
			port@0 { $1 first: endpoint { remote-endpoint = <&out>; }; };
			port@1 { $2 second: endpoint { remote-endpoint = <&out2>; }; }; }; };
		&out { remote-endpoint = <&first>; };
		&host { ports { port@2 { reg = <${3:-2}>;
			out2: endpoint { remote-endpoint = <&second>; }; }; }; };"
}

odd='reg = <0>; dual-lvds-odd-pixels;'
even='reg = <1>; dual-lvds-even-pixels;'

# board LINES...: writes $work/board.dts.
board() {
	cat >"$work/board.dts" <<-END
		/dts-v1/;
		/ {
			pins: pins { gpio-controller; #gpio-cells = <2>; };
			timer: timer { #pwm-cells = <3>; };
			rail: lcd-3v3 { compatible = "regulator-fixed"; regulator-name = "lcd";
				gpio = <&pins 7 0>; enable-active-high; };
			light: light { compatible = "pwm-backlight"; pwms = <&timer 1 500000 0>;
				brightness-levels = <0 20 60 100>; default-brightness-level = <2>; };
			crtc: crtc { port { crtc_out: endpoint { remote-endpoint = <&host_in>; }; }; };
			host: transmitter { compatible = "acme,lvds"; ports {
				port@0 { reg = <0>;
					host_in: endpoint { remote-endpoint = <&crtc_out>;
						data-lanes = <1 2 3 4>; }; };
				output: port@1 { reg = <1>;
					out: endpoint { remote-endpoint = <&in>; }; }; }; };
			panel: screen { power-supply = <&rail>; backlight = <&light>;
				port { in: endpoint { remote-endpoint = <&out>; }; }; };
		};
		$*
	END
}

# edid NAME: writes a model's EDID, as its datasheet gives it, to $work/panel.bin.
edid() {
	cpp -P -include kunit/datasheet-edids.h <<<"EDID_$1" | tr -dc '0-9a-fA-F' | tr a-f A-F |
		basenc --base16 -d >"$work/panel.bin"
}

# change_edid OFFSET VALUE: and mends its checksum.
change_edid() {
	/usr/bin/python3 - "$work/panel.bin" "$@" <<-'END'
		import sys
		block = bytearray(open(sys.argv[1], "rb").read())
		block[int(sys.argv[2])] = int(sys.argv[3], 0)
		block[127] = -sum(block[:127]) % 256
		open(sys.argv[1], "wb").write(block)
	END
}

# check [FILE]: the small board by default. The files go to the case's own folder.
check() {
	make -s check-tree OUT="$work" DTB="${1:-${DTB:-$work/board.dts}}"
}

# ends VERDICT PATTERN...: of $tool, which must fail unless it finds no fault.
ends() {
	local status=0

	"${tool:-check}" >"$work/said" 2>"$work/errors" || status=1
	if [ $status != "$([[ $1 == no\ fault* ]] && echo 0 || echo 1)" ] ||
		! tail -n1 "$work/said" | grep -qE "^Verdict: $1"; then
		die "status $status, or the verdict, is not that of '$1': $(cat "$work"/{said,errors})"
	fi
	said "${@:2}"
}

passes() {
	ends "no fault found" "$@"
}

is_dark() {
	ends "the panel stays dark" "$@"
}

add_the_lines() {
	cat "$work/board-panel.dtsi" >>"$work/board.dts"
}

# Each written file, put where it says, must leave no fault and nothing more to write.
both_files_work() {
	cp "$work/board-panel.dtsi" "$work/lines"
	cp "$work/board-panel.dtso" "$work/change.dtso"
	grep -q 'cannot delete fsl,dual-channel from' "$work/change.dtso" ||
		OVERLAY="${OVERLAY:-} $work/change.dtso" passes '!The change:' "$@"
	[ -z "${OVERLAY:-}" ] || return 0
	cat "$work/lines" >>"$work/board.dts"
	passes '!The change:' "$@"
}

compile_mainline() {
	preprocess_mainline "arm/boot/dts/$1" | dtc -q -@ -o "$work/board.dtb"
}

# said PATTERN...: of the last answer, as one line. A pattern after ! must not be in it.
said() {
	local pattern text

	text=$(tr -s '\n\t ' ' ' <"$work/said")
	for pattern; do
		if [[ $pattern == !* ]]; then
			[[ ! $text =~ ${pattern:1} ]] || die "'${pattern:1}' is in: $(cat "$work/said")"
		else
			[[ $text =~ $pattern ]] || die "'$pattern' is not in: $(cat "$work/said")"
		fi
	done
}
