# SPDX-License-Identifier: GPL-2.0

KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(shell uname -r)/build)
PREFIX ?= /usr/local
DEPMOD ?= /sbin/depmod
INSTALL_MOD_PATH ?= $(DESTDIR)
EDIDS ?= ../shared/edid

kbuild = $(MAKE) -C $(KDIR) M=$(CURDIR)
# Kbuild takes a relative O= to be in the kernel's source. Unquoted, as the shell expands a ~.
built = $(or $(O),$(KBUILD_OUTPUT),.)
installed = DEPMOD='$(DEPMOD)' scripts/installed.sh $(1) '$(abspath $(INSTALL_MOD_PATH))' \
	$(if $(filter /% ~%,$(built)),,$(KDIR)/)$(built)
# sh and zsh leave the ~ of PREFIX=~/.local as it is.
with_home = $(if $(filter ~ ~/%,$(firstword $(1))),$(HOME)$(patsubst ~%,%,$(1)),$(1))
default_panel = auo,b156xw02-v7
panel = $(or $(PANEL),$(default_panel))
python = EDIDS='$(abspath $(EDIDS))' /usr/bin/python3 -B -m

.PHONY: all modules modules_install install uninstall headers clean help
.PHONY: doctor install-tools demo test bench overlays deb patch

all: modules

modules: headers
	+$(kbuild) modules

# Yocto installs into a folder of its own, MODLIB, so there is no need to look for DKMS's copy.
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

install-tools:
	@scripts/install-tools.sh '$(call with_home,$(DESTDIR))$(call with_home,$(PREFIX))' \
		panel-check panel-doctor

# The files that the check wrote stay, since the user may have given their pins in them.
clean:
	+! test -f $(KDIR)/Makefile || $(kbuild) clean
	[ ! -d out ] || find out/ -mindepth 1 -maxdepth 1 ! -name '*-panel*.dts[io]' -exec rm -rf {} +
	rmdir out 2>/dev/null || true

# These are for the check, which refuses them without a tree, or in lower case.
for_check := $(foreach name,DTB NODE OVERLAY EDID LINKS ACCEPT,$(value $(name))) \
	$(foreach name,dtb node overlay edid panel,$(findstring command line,$(origin $(name))))

ifeq ($(strip $(for_check)),)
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
For a board's device tree
  make check-tree     judge a tree, and write the change that it needs
                      DTB=board.dts (or .dtb), PANEL=compatible or EDID=panel.bin,
                      OVERLAY=, NODE=/path, LINKS=2, KDIR=, ACCEPT=name,..., OUT=folder
  make overlays       compile the overlays for some boards
                      PANEL=compatible, BOARD=name, LINKS=2 (for lvds-edid-panel)

To build and install
  make                build the module          KDIR= (or KERNEL_SRC=), ARCH=, CROSS_COMPILE=
  make install        install the module        the same, and INSTALL_MOD_PATH= (or DESTDIR=)
  make uninstall      remove the module         the same
  make install-tools  install panel-check and panel-doctor, with their manual pages
                      PREFIX=/usr/local, DESTDIR=, CROSS_COMPILE=, CC=
  make doctor         only build panel-doctor, which says why a screen is dark
                      CROSS_COMPILE=, CC=
  make deb            build Debian's packages   DEB_ARCH=arm64 (for the two tools)
  make patch          write a patch that adds the driver to the kernel's source in KDIR=
  make clean          remove what was built, except the cached kernels and the check's files

In QEMU, on kernels that are built once
  make demo           light a panel and measure its sequence   PANEL=compatible
                      with DTB=, run check-tree and then boot the panel's nodes
  make test           run the tests that need only one kernel; KERNEL=all runs every test
                      SUITE=, TEST=, KERNEL=, KERNEL_TREE=, SEED=, ORDER=4 (of the walk)
  make bench          time the driver beside panel-simple and panel-lvds

On Debian, check-tree, deb, demo, test and bench install the packages that they lack, with sudo.
Results are in out/.
endef

help:
	@:$(info $(HELP))
