# SPDX-License-Identifier: GPL-2.0
# What Kconfig would see to in a kernel tree. dkms.conf repeats it.

pai-options := OF DRM DRM_PANEL I2C REGULATOR BACKLIGHT_CLASS_DEVICE VIDEOMODE_HELPERS
pai-missing := $(strip $(foreach name,$(pai-options),$(if $(CONFIG_$(name)),,CONFIG_$(name))))

# "make clean" reads no configuration.
ifdef CONFIG_MODULES
ifneq ($(filter 2.% 3.% 4.% 5.% 6.0,$(VERSION).$(PATCHLEVEL)),)
$(error Linux $(VERSION).$(PATCHLEVEL) is too old: panel-auo-innolux needs 6.1 or later)
endif
ifneq ($(pai-missing),)
$(error Linux $(KERNELRELEASE) lacks $(pai-missing). Set KDIR to the board's kernel, or rebuild \
	that with these options; CONFIG_DRM_PANEL_LVDS selects those that have no prompt)
endif
endif
