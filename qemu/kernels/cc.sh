#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# cc.sh COMPILER ARGUMENT...: Kbuild's CC for a test kernel. It compiles with common-headers.h
# precompiled, since most of a plain build goes into parsing the same headers again and again.
# Files that do not suit are compiled plainly. $PRECOMPILED is a folder, empty when a build starts.

# Kbuild's command for a C file ends in -c -o OBJECT SOURCE.
compiler=$1 object=${*: -2:1} source=${!#}
[[ $* == *" -c -o $object "*.c ]] || exec "$@"
arguments=("${@:2:$#-5}")

# Not the host's tools, the decompressor or the vDSO, which cannot take the kernel's headers.
is_part_of_the_kernel() {
	[[ $object == @(drivers|fs|kernel|lib|mm|net)/* || ${object%/*} == arch/*/@(kernel|mm|mach-*) ]]
}

# A file that defines a macro ahead of a header may mean to change that header. A prefix for
# messages does no harm, and tracepoints are created by headers that are read again anyway.
takes_headers_as_they_are() {
	awk '/^# *(define|undef)/ && !/(pr|dev)_fmt|CREATE_TRACE_POINTS/ { defined = 1 }
	     /^# *include </ && defined { exit 1 }' "$source"
}

is_part_of_the_kernel || exec "$@"
takes_headers_as_they_are || exec "$@"

# gcc refuses a precompiled header that follows an include, or a macro that the header mentions.
# So Kbuild's includes go into the header, and the file's own macros come after it.
for argument in "${arguments[@]}"; do
	case $argument in
	-include | [^-]*.h) includes+=("$argument") ;;
	-D*KBUILD_*) own_macros+=("${argument/#-D/#define }") ;;
	-Wp,-MMD,*) dependencies=$argument ;;
	*) flags+=("$argument") ;;
	esac
done
printf '%s\n' "${own_macros[@]/=/ }" >"$object.h"

# Each set of flags needs its own. Search paths and warnings make no difference.
checksum=$(printf '%s\n' "${flags[@]}" "${includes[@]}" | grep -v '^-[IW]' | cksum)
header=$PRECOMPILED/${checksum% *}.h
{
	flock 9
	# A failure leaves it empty, so that the next file does not try again.
	[ -f "$header.gch" ] ||
		"$compiler" "${flags[@]}" "${includes[@]}" -MMD -o "$header.gch" "${0%/*}/common-headers.h" ||
		: >"$header.gch"
} 9>"$header.lock"

# $header itself does not exist, so this fails if gcc refuses $header.gch. It also fails if one of
# the file's names clashes with a header that the file did not ask for.
"$compiler" -include "$header" -include "$object.h" "${flags[@]}" -fpch-deps "$dependencies" \
	-c -o "$object" "$source" 2>/dev/null || exec "$@"
