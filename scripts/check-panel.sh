#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# check-panel.sh PANEL [OTHER...]: fails, listing them, unless PANEL is a model or one of OTHER.

set -euo pipefail

known=$(basename -s .h "$(dirname "$0")"/../dt-bindings/boards/models/*,*.h "${@:2}")
if [ -z "$1" ] || ! grep -qxF -- "$1" <<<"$known"; then
	printf 'PANEL=%s is unknown. Use one of:\n%s\n' "$1" "$known" >&2
	exit 1
fi
