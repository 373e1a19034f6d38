#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# patch.sh KERNEL FILE: writes a patch (-p1) that adds the driver, its binding and its KUnit
# suites to that kernel's source.

set -euo pipefail

top=$(cd "$(dirname "$0")/.." && pwd)
kernel=$1
panels=drivers/gpu/drm/panel
driver=$panels/auo-innolux
bindings=Documentation/devicetree/bindings/display/panel

[ ! -d "$kernel/source/$panels" ] || kernel+=/source
if [ ! -f "$kernel/$panels/Kconfig" ]; then
	echo "$kernel holds no kernel source: set KDIR to the tree that is to be patched" >&2
	exit 1
elif [ -e "$kernel/$driver" ]; then
	echo "$kernel has the driver already: revert its patch first" >&2
	exit 1
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$work"/{a/$panels,b/$driver/tests,b/$bindings}
for side in a b; do
	cp "$kernel/$panels"/{Kconfig,Makefile} "$work/$side/$panels"
done
chmod -R u+w "$work"

(cd "$top/drivers" && cp --parents Kconfig ./*.[ch] ./*/*.[ch] "$work/b/$driver")
cp "$top"/kunit/{Kconfig,*.[ch]} "$work/b/$driver/tests"
cp "$top"/dt-bindings/*.yaml "$work/b/$bindings"

(
	cd "$work/b"
	sed -i "\$i source \"$driver/Kconfig\"\n" $panels/Kconfig
	printf '\nsource "%s/tests/Kconfig"\n' $driver >>$driver/Kconfig

	option=CONFIG_DRM_PANEL_AUO_INNOLUX
	echo "obj-\$($option) += auo-innolux/" >>$panels/Makefile
	sed -e "s/^obj-m/obj-\$($option)/; s|\$(addprefix drivers/, |\t|; s/\.o)/.o/" \
		-e 's/:= \t/:= /' -e "s|-I\$(src)/drivers|-I\$(srctree)/$driver|" \
		-e "s|^include .*|obj-\$(${option}_KUNIT_TEST) += tests/|" \
		"$top/Kbuild" >$driver/Makefile
	sed -e "s/^obj-m/obj-\$(${option}_KUNIT_TEST)/; s|-I\$(src).*|-I\$(srctree)/$driver|" \
		"$top/kunit/Kbuild" >$driver/tests/Makefile
)

(env -C "$work" diff -Nru a b || [ $? = 1 ]) | sed -E 's/^((---|\+\+\+) \S+)\t.*/\1/' >"$2"
echo "$2"
