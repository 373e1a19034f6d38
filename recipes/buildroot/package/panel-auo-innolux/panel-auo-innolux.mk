################################################################################
#
# panel-auo-innolux
#
################################################################################

PANEL_AUO_INNOLUX_VERSION = $(PAI_RELEASE)
PANEL_AUO_INNOLUX_SITE = $(PAI_SOURCE_DIR)
PANEL_AUO_INNOLUX_SITE_METHOD = local
PANEL_AUO_INNOLUX_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = $(PAI_RSYNC_FILTER)
PANEL_AUO_INNOLUX_LICENSE = GPL-2.0
PANEL_AUO_INNOLUX_LICENSE_FILES = LICENSE

# DRM_PANEL and VIDEOMODE_HELPERS have no prompt. The board's display driver
# usually selects them, and the module's build stops if it does not.
define PANEL_AUO_INNOLUX_LINUX_CONFIG_FIXUPS
	$(call KCONFIG_ENABLE_OPT,CONFIG_OF)
	$(call KCONFIG_ENABLE_OPT,CONFIG_DRM)
	$(call KCONFIG_ENABLE_OPT,CONFIG_I2C)
	$(call KCONFIG_ENABLE_OPT,CONFIG_REGULATOR)
	$(call KCONFIG_ENABLE_OPT,CONFIG_REGULATOR_FIXED_VOLTAGE)
	$(call KCONFIG_ENABLE_OPT,CONFIG_PWM)
	$(call KCONFIG_ENABLE_OPT,CONFIG_BACKLIGHT_CLASS_DEVICE)
	$(call KCONFIG_ENABLE_OPT,CONFIG_BACKLIGHT_PWM)
endef

$(eval $(kernel-module))
$(eval $(generic-package))
