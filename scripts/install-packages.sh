#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# install-packages.sh GROUP...: installs the Debian packages that are missing. The only use of sudo.

# This check comes first, since the rest needs a newer bash than some systems have.
os_release=${OS_RELEASE:-/etc/os-release}
system=$(sed -nE 's/^(ID|VERSION_ID)="?([^"]*)"?/\2/p' "$os_release" 2>/dev/null | sort -r | xargs) ||
	true

# make deb and make check-tree also work on Debian's relatives, such as Ubuntu.
if [[ $system != debian\ 1[23] && ($* != @(deb|tree) || ! -f /etc/debian_version) ]]; then
	cat >&2 <<-'END'
		This needs Debian 12 or 13. Run it in a container, with podman or docker, and with your own command at the end:

		podman run --rm -it -v "$PWD:/src:z" -v panel-auo-innolux:/root/.cache -w /src debian:13 sh -c 'apt-get update && apt-get install -y make && make demo'

	END
	exit 1
fi

# shellcheck source=qemu/kernels/common.sh
. "$(dirname "$0")/../qemu/kernels/common.sh"

declare -A groups=(
	[boards]="gcc libc6-dev gcc-arm-linux-gnueabihf libc6-dev-armhf-cross flex bison bc xz-utils
		cpio kmod libdrm-dev python3-libfdt qemu-system-arm device-tree-compiler mmdebstrap fakeroot
		python3 python3-pil u-boot-tools"
	[checks]="gcc-aarch64-linux-gnu libc6-dev-arm64-cross dt-schema yamllint sparse shellcheck
		flake8 mypy dkms pahole lintian git patch python3-pytest"
	[tree]="python3 python3-libfdt device-tree-compiler cpp gcc libc6-dev make"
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

echo "Installing these Debian packages: ${missing[*]}"
as_root=(env DEBIAN_FRONTEND=noninteractive)
[ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
"${as_root[@]}" apt-get -qq update || echo "apt-get update failed; trying with the old lists" >&2

# Debian 13 has dt-schema only in its backports, which this machine need not follow.
if [[ $system == "debian 13" && " ${missing[*]} " == *" dt-schema "* ]]; then
	downloads=$(mktemp -d)
	trap 'rm -rf "$downloads"' EXIT
	chmod a+rx "$downloads"
	update_archive
	(cd "$downloads" && archive apt-get download dt-schema/trixie-backports)
	missing=("${missing[@]/#dt-schema/$(echo "$downloads"/*.deb)}")
fi

"${as_root[@]}" apt-get -qq -y --no-install-recommends install "${missing[@]}"
