#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Fuzzes the driver's readers of trees and EDIDs, on this machine, under ASan and UBSan.
# SEED= chooses other inputs. FUZZ_SECONDS= runs for that long, in place of COUNT= inputs.
# shellcheck disable=SC2317

# shellcheck source=tests/cases.sh
. "$(dirname "$0")/cases.sh"

case_readers() {
	local first=${FIRST:-$((${SEED:-1} << 40))} count=${COUNT:-30000}

	[ -z "${FUZZ_SECONDS:-}" ] || count=0
	dtc -q -o "$work/seeds.dtb" tests/fuzz/seeds.dts
	make -s -C treecheck/driver OUT="$work" PROGRAM=fuzz MAIN='../../tests/fuzz/*.c' \
		CFLAGS='-g -O1 -Werror -fno-wrapv -fsanitize=address,undefined -fno-sanitize-recover=all'
	# Some kernels spread mappings more widely than an older ASan can bear.
	local fixed_addresses=(setarch -R)
	"${fixed_addresses[@]}" true 2>/dev/null || fixed_addresses=()

	ASAN_OPTIONS=abort_on_error=1 UBSAN_OPTIONS=abort_on_error=1:print_stacktrace=1 \
		"${fixed_addresses[@]}" "$work/fuzz" "$first" "$count" "${FUZZ_SECONDS:-0}" <"$work/seeds.dtb"
}

run_case "$@"
