# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# What postinst and postrm share. debian/rules copies it into both, since the
# package's files are gone by the time that postrm runs.

# Prints the release that the bootloader's links lead to, or else the running kernel's.
booting_release() {
	for link in Image zImage uInitrd; do
		target=$(readlink "/boot/$link") || continue
		target=${target##*/}
		if [ -f "/boot/initrd.img-${target#*-}" ]; then
			echo "${target#*-}"
			return
		fi
	done
	uname -r
}

# Does nothing on a system that has neither tool.
rebuild_image() {
	if command -v update-initramfs >/dev/null; then
		update-initramfs -u -k "$1"
	elif command -v dracut >/dev/null; then
		dracut --force "/boot/initrd.img-$1" "$1"
	fi
}

# each_image COMMAND: runs COMMAND RELEASE for each initramfs, and stops if it fails.
#
# Armbian boots /boot/uInitrd, which it points at whichever image was rebuilt
# last. So the booting kernel's turn comes last. That kernel's image may need no
# rebuild, or its rebuild may fail, so the link is put back after each other turn.
each_image() {
	booting=$(booting_release)
	uinitrd=$(readlink /boot/uInitrd) || true

	for image in /boot/initrd.img-*; do
		release=${image#*/initrd.img-}
		[ "$release" != "$booting" ] || continue
		"$1" "$release"
		[ -z "$uinitrd" ] || ln -sfn "$uinitrd" /boot/uInitrd
	done
	[ ! -f "/boot/initrd.img-$booting" ] || "$1" "$booting"
}
