################################################################################
#
# panel-doctor
#
################################################################################

PANEL_DOCTOR_VERSION = $(PAI_RELEASE)
PANEL_DOCTOR_SITE = $(PAI_SOURCE_DIR)
PANEL_DOCTOR_SITE_METHOD = local
PANEL_DOCTOR_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = $(PAI_RSYNC_FILTER)
PANEL_DOCTOR_LICENSE = GPL-2.0
PANEL_DOCTOR_LICENSE_FILES = LICENSE

# TARGET_LDFLAGS says whether to link statically.
define PANEL_DOCTOR_BUILD_CMDS
	$(TARGET_MAKE_ENV) $(MAKE) $(TARGET_CONFIGURE_OPTS) -C $(@D)/doctor \
		OUT=$(@D)/out STATIC=
endef

define PANEL_DOCTOR_INSTALL_TARGET_CMDS
	$(TARGET_MAKE_ENV) $(MAKE) -C $(@D)/doctor \
		OUT=$(@D)/out DESTDIR=$(TARGET_DIR) PREFIX=/usr install
endef

$(eval $(generic-package))
