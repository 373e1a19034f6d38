#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# deb.sh DIRECTORY: builds the DKMS package there, from a copy so that the checkout stays clean.

set -euo pipefail

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

mkdir -p "$work/source" "$1"
tar -C "$(dirname "$0")/.." --exclude='*.o' --exclude='.*.cmd' --exclude='.*.d' -c debian \
	dkms.conf Documentation drivers dt-bindings Kbuild README.md scripts |
	tar -C "$work/source" -x
(cd "$work/source" && env -u MAKEFLAGS dpkg-buildpackage -b -uc -us >../log 2>&1) ||
	{ cat "$work/log" >&2; exit 1; }

cp "$work"/*.deb "$1"
echo "$1/$(basename "$work"/*.deb)"
