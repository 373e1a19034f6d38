SUMMARY = "Says why a panel is dark"
DESCRIPTION = "Follows the live device tree from a panel to its display controller, and names \
the first cause of a dark screen. It works with any panel driver."

require source.inc

PAI_FILES = "LICENSE doctor drivers/board/finding-list.h drivers/version.h"

EXTRA_OEMAKE = "-C ${S}/doctor OUT=${B}/out STATIC="

do_configure[noexec] = "1"

do_compile() {
    oe_runmake
}

do_install() {
    oe_runmake DESTDIR=${D} PREFIX=${exec_prefix} install
}
