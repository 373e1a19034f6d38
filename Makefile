# SPDX-License-Identifier: GPL-2.0

KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(shell uname -r)/build)
DEPMOD ?= /sbin/depmod
INSTALL_MOD_PATH ?= $(DESTDIR)
EDIDS ?= ../shared/edid

kbuild = $(MAKE) -C $(KDIR) M=$(CURDIR)
# Kbuild takes a relative O= to be in the kernel's source. Unquoted, as the shell expands a ~.
built = $(or $(O),$(KBUILD_OUTPUT),.)
installed = DEPMOD='$(DEPMOD)' scripts/installed.sh $(1) '$(abspath $(INSTALL_MOD_PATH))' \
	$(if $(filter /% ~%,$(built)),,$(KDIR)/)$(built)
default_panel = auo,b156xw02-v7
panel = $(or $(PANEL),$(default_panel))
python = EDIDS='$(abspath $(EDIDS))' /usr/bin/python3 -B -m

.PHONY: all modules modules_install install uninstall headers clean help
.PHONY: doctor demo test bench overlays deb patch

all: modules

modules: headers
	+$(kbuild) modules

# Yocto names a folder of its own in MODLIB, where DKMS has nothing.
modules_install: modules
	@$(if $(MODLIB),,$(call installed,before-install))
	+$(kbuild) INSTALL_MOD_PATH='$(abspath $(INSTALL_MOD_PATH))' modules_install

install: modules_install
	@$(call installed,after-install)

uninstall:
	@$(call installed,uninstall)

headers:
	@test -f $(KDIR)/Makefile || { echo "No kernel headers in $(KDIR): install them" \
		"(on Debian, linux-headers-$$(uname -r)), or set KDIR to a built kernel" >&2; exit 1; }

doctor:
	+$(MAKE) -C doctor OUT='$(abspath $(or $(OUT),out))'

clean:
	+! test -f $(KDIR)/Makefile || $(kbuild) clean
	rm -rf out

ifeq ($(value DTB)$(value NODE)$(value OVERLAY)$(value EDID),)
demo:
	@scripts/check-panel.sh '$(panel)' lvds-edid-panel
	@scripts/install-packages.sh boards
	@$(python) qemu.measure.demo '$(panel)'
else
demo: demo-tree
endif

include treecheck/targets.mk

test:
	@scripts/install-packages.sh boards checks deb
	@$(python) tests.run

bench:
	@scripts/install-packages.sh boards
	@$(python) qemu.measure.bench

overlays:
	@scripts/overlays.sh '$(panel)' out/overlays $(BOARD)

deb:
	@scripts/install-packages.sh deb
	@scripts/deb.sh out $(DEB_ARCH)

patch:
	@mkdir -p out
	@scripts/patch.sh '$(KDIR)' out/panel-auo-innolux.patch

define HELP
For a board
  make             build the module         KDIR= (or KERNEL_SRC=), ARCH=, CROSS_COMPILE=
  make install     install it, as root      INSTALL_MOD_PATH= (or DESTDIR=)
  make uninstall   remove it again
  make check-tree  judge a board's tree,    DTB=board.dtb (or .dts), OVERLAY=, NODE=/path,
                   and write its change     PANEL=compatible, EDID=panel.bin, LINKS=2, KDIR=
  make doctor      build panel-doctor, which says why a screen is dark   CROSS_COMPILE=, CC=
  make overlays    build the overlays       PANEL=, BOARD=name, LINKS=2 (lvds-edid-panel)
  make deb         build Debian's packages  DEB_ARCH=arm64 (panel-doctor's)
  make patch       write a patch for the kernel source in KDIR=

In QEMU; these install the Debian packages they need, and build kernels once
  make demo        light a panel and measure its sequence   PANEL=
                   with DTB=, check-tree and then a boot
  make test        run the tests that need one kernel       SUITE=, TEST=, KERNEL=, KERNEL_TREE=
                   with KERNEL=all, every test              SEED=, ORDER=4 (of the walk)
  make bench       time the driver beside panel-simple and panel-lvds

  make clean       remove what was built, but not the cached kernels

Results are in out/.
endef

help:
	@:$(info $(HELP))
