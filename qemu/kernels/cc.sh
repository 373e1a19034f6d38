#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# cc.sh COMPILER ARGUMENT...: Kbuild's CC for a test kernel. It compiles with common-headers.h
# precompiled, since most of a plain build goes into parsing the same headers again and again.
# Files that do not suit are compiled plainly. $PRECOMPILED is a folder, empty when a build starts.

compiler=$1 object=${*: -2:1} source=${!#}

# Not the host's tools, the decompressor or the vDSO, which cannot take the kernel's headers.
is_part_of_the_kernel() {
	[[ $object == @(drivers|fs|kernel|lib|mm|net)/* || ${object%/*} == arch/*/@(kernel|mm|mach-*) ]]
}

# A file that defines a macro ahead of a header may mean to change that header.
takes_headers_as_they_are() {
	awk '/^# *(define|undef)/ && !/(pr|dev)_fmt|CREATE_TRACE_POINTS/ { defined = 1 }
	     /^# *include <(linux|asm)/ && defined { exit 1 }' "$source"
}

if ! { [[ $* == *" -c -o $object "*.c ]] && is_part_of_the_kernel && takes_headers_as_they_are; }; then
	exec "$@"
fi

# gcc refuses a precompiled header that follows an include, or a macro that the header mentions.
for argument in "${@:2:$#-5}"; do
	case $argument in
	-include | *.h) includes+=("$argument") ;;
	-D*KBUILD_*) own_macros+=("${argument/#-D/#define }") ;;
	-Wp,-MMD,*) dependencies=$argument ;;
	*) flags+=("$argument") ;;
	esac
done
printf '%s\n' "${own_macros[@]/=/ }" >"$object.h"

# Each set of flags needs its own. Search paths and warnings make no difference.
header=$PRECOMPILED/$(printf '%s\n' "${flags[@]}" | grep '^-[^IW]' | cksum | tr ' ' -).h
{
	flock 9
	[ -f "$header.gch" ] ||
		"$compiler" "${flags[@]}" "${includes[@]}" -MMD -o "$header.gch" "${0%/*}/common-headers.h"
} 9>"$header.lock"

# One of the file's own names may clash with a header that it did not ask for.
"$compiler" -include "$header" -include "$object.h" "${flags[@]}" -fpch-deps "$dependencies" \
	-c -o "$object" "$source" 2>/dev/null || exec "$@"
