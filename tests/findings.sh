#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The list of findings, against its page in the manual and the code that reports them.
# shellcheck disable=SC2016,SC2317

# shellcheck source=tests/cases.sh
. "$(dirname "$0")/cases.sh"

# Prints a line for each entry of the list: its symbol, name and weight, and "driver" or "tool".
listed() {
	cpp -P -D'DRIVER_FINDING(symbol, name, weight)=symbol name weight driver' \
		-D'TOOL_FINDING(symbol, name, weight)=symbol name weight tool' \
		drivers/board/finding-list.h | tr -d '"' | grep .
}

# Prints the last three of those for each row of the manual. A row without a fix is left out.
documented() {
	awk -F ' *[|] *' '
		/^## / { weight = toupper(substr($0, 4, length($0) - 4)) }
		weight && $2 ~ /^`/ && $4 && $5 {
			gsub("`", "", $2)
			print $2, weight, ($3 ~ /driver/ ? "driver" : "tool")
		}' Documentation/findings.md
}

case_manual_has_each_name_once_under_its_weight() {
	listed >"$work/list"
	says_nothing diff <(cut -d' ' -f2- "$work/list" | sort -u) <(documented | sort)
	says_nothing uniq -d <(cut -d' ' -f2 "$work/list" | sort)
}

case_each_symbol_spells_its_name() {
	listed >"$work/list"
	says_nothing diff <(cut -d' ' -f1 "$work/list" | tr '[:upper:]_' '[:lower:]-') \
		<(cut -d' ' -f2 "$work/list")
}

# A call that only takes a finding back, or asks about it, does not count.
case_driver_reports_each_of_its_findings() {
	listed >"$work/list"
	cat drivers/*.c drivers/*/*.c | grep -vE 'pai_retract|pai_is_reported|== PAI_FINDING_' |
		grep -oP 'PAI_FINDING_\K\w+' | sort -u >"$work/reported"
	says_nothing diff <(awk '$4 == "driver" { print $1 }' "$work/list" | sort) "$work/reported"
}

# For the findings that the driver lacks, "From" names exactly the tools whose source has them.
case_manual_names_the_tools_that_raise_each_finding() {
	local symbol name from

	while read -r symbol name _; do
		from=$({
			! grep -rqF --include='*.py' "\"$name\"" treecheck || echo check
			! grep -qE "(FINDING_|CAUSE\()$symbol\b" doctor/*.c || echo doctor
		} | paste -sd,)
		grep -qF "| \`$name\` | ${from/,/, } |" Documentation/findings.md ||
			die "$name is raised by ${from:-nothing}, but findings.md says otherwise"
	done < <(listed | grep ' tool$')
}

run_case "$@"
