#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# install-packages.sh GROUP...: installs the Debian packages that are missing. The only use of sudo.

set -euo pipefail

declare -A groups=(
	[boards]="gcc libc6-dev gcc-arm-linux-gnueabihf libc6-dev-armhf-cross
		flex bison bc xz-utils cpio kmod libdrm-dev libfdt-dev qemu-system-arm device-tree-compiler
		mmdebstrap python3 python3-pil"
	[checks]="gcc-aarch64-linux-gnu libc6-dev-arm64-cross dt-schema yamllint
		sparse shellcheck flake8 mypy dkms pahole lintian git patch libelf1 libdw1"
	[deb]="build-essential debhelper dh-dkms fakeroot"
)

missing=()
for group; do
	for package in ${groups[$group]}; do
		dpkg-query -Wf '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
			missing+=("$package")
	done
done
[ ${#missing[@]} -gt 0 ] || exit 0

if ! command -v apt-get >/dev/null; then
	echo "This needs Debian 12, for these packages: ${missing[*]}" >&2
	exit 1
fi

echo "Installing these Debian packages: ${missing[*]}"
as_root=(env DEBIAN_FRONTEND=noninteractive)
[ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
"${as_root[@]}" apt-get -qq update || echo "apt-get update failed; trying with the old lists" >&2
"${as_root[@]}" apt-get -qq -y --no-install-recommends install "${missing[@]}"
