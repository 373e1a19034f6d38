#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Compiles the overlays in dt-bindings/boards for a panel. usage() has the arguments.
# An overlay refuses a panel with #error "the reason".

set -euo pipefail

die() {
	echo "$*" >&2
	exit 1
}

boards=$(dirname "$0")/../dt-bindings/boards
names=$(basename -s .dtso "$boards"/*.dtso)

usage() {
	cat <<-END
		Usage: [LINKS=2] ${0##*/} PANEL DIRECTORY [BOARD]

		Compiles BOARD's overlay for PANEL, as DIRECTORY/BOARD.dtbo. Without BOARD, compiles
		the overlay of every board that can drive PANEL. LINKS=2 gives lvds-edid-panel two links.

		PANEL is one of:
		$(basename -s .h "$boards"/models/*.h | sed 's/^/  /')

		BOARD is one of:
		  ${names//$'\n'/$'\n'  }
	END
}

# Prints BOARD's source, with the panel's header ahead of it.
preprocess() {
	LC_ALL=C cpp -nostdinc -undef -x assembler-with-cpp ${LINKS:+"-DPANEL_LINKS=$LINKS"} \
		-include "$boards/models/$panel.h" "$boards/$1.dtso"
}

for argument; do
	if [[ $argument == @(-h|--help) ]]; then
		usage
		exit
	fi
	[[ $argument != -* ]] || die "$argument is not an option."$'\n'"$(usage)"
done
[[ $# == [23] && $2 ]] || die "$(usage)"
panel=$1 directory=$2 only=${3:-}

"$(dirname "$0")/check-panel.sh" "$panel" lvds-edid-panel
command -v dtc >/dev/null || die "dtc is missing: install device-tree-compiler"
command -v cpp >/dev/null || die "cpp is missing: install cpp"
[[ ${LINKS:-1} == [12] ]] || die "LINKS is 1 or 2"
[ -z "${LINKS:-}" ] || [ "$panel" = lvds-edid-panel ] || die "LINKS is only for lvds-edid-panel"
[ -z "$only" ] || [ -f "$boards/$only.dtso" ] ||
	die "BOARD=$only is unknown. Use one of:"$'\n'"$names"

source=$(mktemp)
trap 'rm -f "$source"' EXIT
mkdir -p "$directory"
for board in ${only:-$names}; do
	overlay=$directory/$board.dtbo
	rm -f "$overlay"
	LC_ALL=C grep -qI . "$boards/$board.dtso" ||
		die "$board.dtso is empty or not text: save it as UTF-8"

	if ! messages=$(preprocess "$board" 2>&1 >"$source"); then
		[[ $messages =~ \#error\ \"([^\"]*)\" ]] ||
			die "$(grep -A2 'error' <<<"$messages" || echo "$messages")"
		echo "$board cannot drive $panel: ${BASH_REMATCH[1]}" >&2
		[ -z "$only" ] || exit 1
		continue
	fi

	[ -z "$messages" ] || echo "$messages" >&2
	# cpp only warns of this, and the overlay would drive another pin than its user chose.
	if [[ $messages =~ warning:\ .([A-Za-z0-9_]+).\ redefined ]]; then
		die "$board.dtso gives ${BASH_REMATCH[1]} two values. To change it in an overlay that" \
			"you include, copy that overlay and edit the copy."
	fi
	dtc -q -@ -o "$overlay" <"$source"
	echo "$overlay: $panel"
done
