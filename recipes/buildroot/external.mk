# The packages build the checkout that this folder is in.
PAI_SOURCE_DIR = $(abspath $(BR2_EXTERNAL_PANEL_AUO_INNOLUX_PATH)/../..)
PAI_RELEASE := $(shell sed -n 's/.*define PAI_VERSION "\(.*\)"/\1/p' $(PAI_SOURCE_DIR)/drivers/version.h)

# Only the sources: the checkout may hold a build for another machine.
PAI_RSYNC_FILTER = \
	--include=/Kbuild --include=/LICENSE --include=/doctor --include=/drivers \
	--exclude='/*' --exclude='*.o' --exclude='.*'

include $(sort $(wildcard $(BR2_EXTERNAL_PANEL_AUO_INNOLUX_PATH)/package/*/*.mk))
