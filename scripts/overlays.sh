#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# overlays.sh PANEL DIRECTORY [BOARD]: compiles BOARD's overlay, or that of every board that can
# drive the panel. LINKS=2 in the environment gives an lvds-edid-panel two links.
# An overlay refuses a panel with #error "the reason".

set -euo pipefail

die() {
	echo "$*" >&2
	exit 1
}

boards=$(dirname "$0")/../dt-bindings/boards
panel=$1 directory=$2 only=${3:-}

"$(dirname "$0")/check-panel.sh" "$panel" lvds-edid-panel
command -v dtc >/dev/null || die "dtc is missing: install device-tree-compiler"
[[ ${LINKS:-1} == [12] ]] || die "LINKS is 1 or 2"
[ -z "${LINKS:-}" ] || [ "$panel" = lvds-edid-panel ] || die "LINKS is only for lvds-edid-panel"
names=$(basename -s .dtso "$boards"/*.dtso)
[ -z "$only" ] || [ -f "$boards/$only.dtso" ] ||
	die "BOARD=$only is unknown. Use one of:"$'\n'"$names"

mkdir -p "$directory"
for board in ${only:-$names}; do
	overlay=$directory/$board.dtbo
	rm -f "$overlay"
	LC_ALL=C grep -qI . "$boards/$board.dtso" ||
		die "$board.dtso is empty or not text: save it as UTF-8"
	if source=$(cpp -nostdinc -undef -x assembler-with-cpp ${LINKS:+"-DPANEL_LINKS=$LINKS"} \
		-include "$boards/models/$panel.h" "$boards/$board.dtso" 2>&1); then
		dtc -q -@ -o "$overlay" <<<"$source"
		echo "$overlay: $panel"
	elif [[ $source =~ \#error\ \"([^\"]*)\" ]]; then
		echo "$board cannot drive $panel: ${BASH_REMATCH[1]}" >&2
		[ -z "$only" ] || exit 1
	else
		die "$(grep -A2 'error' <<<"$source" || echo "$source")"
	fi
done
