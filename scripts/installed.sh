#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# installed.sh STEP ROOT BUILD: what make install and make uninstall add to the kernel's own rules,
# for the kernel that was built in BUILD and is installed below ROOT. The steps are at the end.

set -euo pipefail

name=panel-auo-innolux
root=${2%/}

die() {
	echo "$*" >&2
	exit 1
}

# Not from kernel.release, which in Debian's headers differs from what uname -r prints.
if ! release=$(cut -d'"' -f2 "$3/include/generated/utsrelease.h" 2>/dev/null); then
	# A module can outlive the headers that it was built with.
	[[ $3 =~ /lib/modules/([^/]+)/build ]] ||
		die "No built kernel in ${3%/.}: set KDIR as for make install"
	release=${BASH_REMATCH[1]}
fi
modules=$root/lib/modules/$release

# Prints the version that DKMS has installed for this kernel, if any.
dkms_version() {
	local link

	for link in "$root/var/lib/dkms/$name/kernel-$release"-*; do
		# The link leads to VERSION/RELEASE/ARCH.
		[[ $(readlink "$link") != */"$release"/* ]] || readlink "$link" | cut -d/ -f1
	done
}

how_to_remove() {
	if [ -d "$root/usr/share/doc/$name-dkms" ]; then
		echo "apt remove $name-dkms"
	else
		echo "dkms remove $name/$1 --all"
	fi
}

# A second copy would be loaded in place of DKMS's, which is signed and follows each new kernel.
refuse_over_dkms() {
	local version

	version=$(dkms_version)
	[ -z "$version" ] || die "DKMS has installed $name $version for Linux $release, and this" \
		"copy would hide it. Upgrade DKMS's copy, or run '$(how_to_remove "$version")' first."
}

# Only the running system's tools can read, and rebuild, its initramfs.
mention_initramfs() {
	local image=/boot/initrd.img-$release list=lsinitramfs fix="update-initramfs -u -k $release"

	[ -z "$root" ] || return 0
	[ -f "$image" ] || image=/boot/initramfs-$release.img
	[ -x /usr/sbin/update-initramfs ] || list=lsinitrd fix="dracut --force $image $release"
	if $list "$image" 2>/dev/null | grep -F "/$name.ko" >/dev/null; then
		echo "$image still holds the old module, which boots first: run '$fix'" >&2
	fi
}

remove() {
	local version file found=

	version=$(dkms_version)
	# Linux 6.1 installs into extra/, and later ones into updates/.
	for file in "$modules"/{extra,updates,"${INSTALL_MOD_DIR:-updates}"}/$name.ko{,.gz,.xz,.zst}; do
		[ -f "$file" ] || continue
		# On some systems, DKMS uses the same folders.
		! cmp -s "$file" "$root/var/lib/dkms/$name/$version/$release"/*/module/"${file##*/}" ||
			continue
		rm -v "$file"
		rmdir --ignore-fail-on-non-empty "${file%/*}"
		found=yes
	done
	[ -n "$found" ] || echo "make install has left nothing in $modules"
	[ -z "$version" ] || echo "DKMS's copy stays: '$(how_to_remove "$version")' removes it"
	[ -z "$found" ] || index
}

# The kernel skips depmod where there is no System.map, as with a distribution's headers.
index() {
	"${DEPMOD:-/sbin/depmod}" -a -b "$root/" "$release"
	mention_initramfs
}

case $1 in
before-install) refuse_over_dkms ;;
after-install) index ;;
uninstall) remove ;;
esac
