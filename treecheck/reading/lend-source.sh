#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# lend-source.sh VERSION: prints where Debian's source of that kernel is, and fetches it if need be.

# shellcheck source=qemu/kernels/common.sh
. "$(dirname "$0")/../../qemu/kernels/common.sh"

source=$cache/linux-source-$1
if [ ! -f "$source/.unpacked" ]; then
	command -v apt-get >/dev/null && mkdir -p "$cache" 2>/dev/null || exit 1
	fetch_source "$1" >&2
fi
echo "$source"
