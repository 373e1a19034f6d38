# SPDX-License-Identifier: GPL-2.0

KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(shell uname -r)/build)
DEPMOD ?= /sbin/depmod
INSTALL_MOD_PATH ?= $(DESTDIR)
EDIDS ?= ../shared/edid

kbuild = $(MAKE) -C $(KDIR) M=$(CURDIR)
default_panel = auo,b156xw02-v7
panel = $(or $(PANEL),$(default_panel))
python = EDIDS='$(abspath $(EDIDS))' /usr/bin/python3 -B -m

.PHONY: all modules modules_install install headers clean help doctor demo test bench overlays deb patch

all: modules

modules: headers
	+$(kbuild) modules

modules_install: modules
	+$(kbuild) INSTALL_MOD_PATH='$(abspath $(INSTALL_MOD_PATH))' modules_install

# The kernel skips depmod where there is no System.map, as with a distribution's headers.
install: modules_install
	$(DEPMOD) -a -b '$(INSTALL_MOD_PATH)/' \
		$$(/sbin/modinfo -F vermagic panel-auo-innolux.ko | cut -d' ' -f1)

headers:
	@test -f $(KDIR)/Makefile || { echo "No kernel headers in $(KDIR): install them" \
		"(on Debian, linux-headers-$$(uname -r)), or set KDIR to a built kernel" >&2; exit 1; }

doctor:
	+$(MAKE) -C doctor OUT='$(abspath $(or $(OUT),out))'

clean:
	+! test -f $(KDIR)/Makefile || $(kbuild) clean
	rm -rf out

demo:
	@scripts/check-panel.sh '$(panel)' lvds-edid-panel
	@scripts/install-packages.sh boards
ifeq ($(DTB)$(NODE)$(OVERLAY)$(EDID),)
	@$(python) qemu.measure.demo '$(panel)'
else ifneq ($(wildcard treecheck/targets.mk),)
	@$(MAKE) --no-print-directory demo-tree
else
	@$(python) treecheck.main '$(PANEL)' '$(DTB)' '$(NODE)' '$(OVERLAY)'
endif

-include treecheck/targets.mk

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
	@scripts/deb.sh out

patch:
	@mkdir -p out
	@scripts/patch.sh '$(KDIR)' out/panel-auo-innolux.patch

define HELP
For a board
  make            build the module      KDIR= (or KERNEL_SRC=), ARCH=, CROSS_COMPILE=
  make install    install it, as root   INSTALL_MOD_PATH= (or DESTDIR=)
  make doctor     build out/panel-doctor, which says why a screen is dark   CROSS_COMPILE=, CC=
  make overlays   build the overlays    PANEL=compatible, BOARD=name, LINKS=2 (lvds-edid-panel)
  make deb        build the DKMS package
  make patch      write a patch for the kernel source in KDIR=

In QEMU; these install the Debian packages they need, and build kernels once
  make demo       light a panel and measure its sequence   PANEL=compatible
                  judge a board's tree, and write the      DTB=board.dtb (or .dts), PANEL=,
                  lines that it needs                      NODE=/path, OVERLAY=file.dtbo
  make test       run the tests that need only one kernel  KERNEL=all, SUITE=, TEST=, KERNEL_TREE=
  make bench      time the driver beside panel-simple and panel-lvds

  make clean      remove what was built, but not the cached kernels

Results are in out/.
endef

help:
	@:$(info $(HELP))
