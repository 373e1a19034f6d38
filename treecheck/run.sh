#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# run.sh ARGUMENT...: runs panel-check for make, with a Python that has libfdt.
# On Debian, it first installs the packages that are missing.

has_tools() {
	command -v dtc && command -v cpp && command -v cc || return
	for python in /usr/bin/python3 python3; do
		"$python" -c 'import sys, libfdt; sys.exit(sys.version_info < (3, 10))' && return
	done
	return 1
} >/dev/null 2>&1

if ! has_tools && ! { grep -qsx ID=debian "${OS_RELEASE:-/etc/os-release}" &&
	scripts/install-packages.sh tree && has_tools; }; then
	echo "The check needs dtc, cpp, cc, and Python 3.10 or later with libfdt" \
		"(python3-libfdt, or pylibfdt from pip). Install what is missing" >&2
	exit 1
fi
exec "$python" -B treecheck/panel-check --from-make "$@"
