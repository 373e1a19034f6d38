# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Sourced by common.sh: what comes from Debian's archive, through the mirror that this machine
# uses. apt runs with lists of its own, so that it needs no root and sees other releases too.

# This machine's own sources of Debian's packages, as lines of a sources.list.
own_sources() {
	# shellcheck disable=SC2016
	apt-get indextargets --format 'deb $(REPO_URI) $(RELEASE) $(COMPONENT)' \
		'Origin: Debian' 'Created-By: Packages' "$@" | sort -u
}

# Debian 12 has Linux 6.1, both have 6.12, and the backports have the newest.
all_sources() {
	local mirror security key='[signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]'

	read -r _ mirror _ < <(own_sources 'Label: Debian') ||
		die "apt knows no mirror of Debian: add one to its sources, and run apt-get update"
	printf "deb $key %s %s main\n" "$mirror" bookworm "$mirror" trixie "$mirror" trixie-backports
	if read -r _ security _ < <(own_sources 'Label: Debian-Security'); then
		printf "deb $key %s %s main\n" "$security" bookworm-security "$security" trixie-security
	fi
}

# archive apt-get|apt-cache ARGUMENT...
archive() {
	"$1" -qq -o Dir::Etc::SourceList="$cache/apt/sources.list" -o Dir::Etc::SourceParts=/dev/null \
		-o Dir::Etc::Preferences=/dev/null -o Dir::Etc::PreferencesParts=/dev/null \
		-o Dir::State::Lists="$cache/apt/lists" -o Dir::State::Status=/dev/null \
		-o Dir::Cache="$cache/apt" -o Acquire::Languages=none \
		-o APT::Sandbox::User="$(id -un)" "${@:2}"
}

# A suite that cannot be reached keeps its old list, and apt says so.
update_archive() {
	mkdir -p "$cache/apt/lists/partial"
	all_sources >"$cache/apt/sources.list"
	(flock 8 && archive apt-get update) 8>"$cache/apt.lock" >&2 || true
}

kernel_versions() {
	archive apt-cache pkgnames linux-source- | grep -oP '^linux-source-\K\d+\.\d+$' | sort -V
}

# fetch_source VERSION: unpacks it into the cache, where it stays whatever Debian does next.
fetch_source() (
	local package=linux-source-$1 work=$cache/linux-source-$1.part

	exec 9>"$cache/$package.lock"
	flock 9
	[ ! -f "$cache/$package/.unpacked" ] || exit 0

	update_archive
	kernel_versions | grep -xF "$1" >/dev/null ||
		die "Debian's archive has no $package within reach. It has: $(kernel_versions | xargs)"
	echo "Fetching $package, once" >&2
	rm -rf "${cache:?}/$package" "$cache/$1"-* "$work"
	mkdir "$work" && cd "$work" || exit
	trap 'rm -rf "$work"' EXIT
	archive apt-get download "$package" || die "cannot download $package"
	dpkg-deb --fsys-tarfile ./*.deb | tar -xO "./usr/src/$package.tar.xz" | xz -T0 -dc |
		tar -x --exclude=asic_reg || die "cannot unpack $package into $cache"
	touch "$package/.unpacked"
	mv "$package" "$cache"
)

# Writes the newest version to $cache/newest, asking the archive at most once a day.
find_newest() (
	local newest

	exec 9>"$cache/newest.lock"
	flock 9
	[ -z "$(find "$cache/newest" -mtime 0 2>/dev/null)" ] || exit 0

	if newest=$(update_archive && kernel_versions | tail -n 1) &&
		dpkg --compare-versions "$newest" gt 6.12 && fetch_source "$newest"; then
		echo "$newest" >"$cache/newest"
	elif [ -f "$cache/newest" ]; then
		echo "Debian's backports are out of reach: newest is still $(cat "$cache/newest")" >&2
		touch "$cache/newest"
	else
		die "cannot fetch the newest kernel from Debian's backports"
	fi
)

# debian_root NAME ARCH PACKAGES: unpacks packages of this machine's release into the cache, once.
debian_root() (
	local root=$cache/$1 folder

	mkdir -p "$cache"
	exec 9>"$root.lock"
	flock 9
	[ "$(cat "$root.packages" 2>/dev/null)" != "$3" ] || exit 0

	echo "Fetching $3 for $2, once" >&2
	rm -rf "$root"
	# As real root, mmdebstrap takes this mode only inside a chroot.
	own_sources | fakeroot mmdebstrap --quiet --variant=extract --mode=chrootless \
		--skip=check/qemu --architectures="$2" --include="$3" "" "$root" -
	# Debian 13's packages leave these links to its installer.
	for folder in bin lib sbin; do
		[ -e "$root/$folder" ] || ln -s "usr/$folder" "$root/$folder"
	done
	rm -rf "${root:?}"/{dev/*,usr/share/{doc,man,locale},usr/lib/*/gconv,lib/udev/hwdb.d}
	echo "$3" >"$root.packages"
)
