/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_DDC_H
#define PAI_DDC_H

#include <linux/notifier.h>

struct device;
struct device_node;
struct edid;
struct work_struct;

/**
 * struct pai_ddc - the way to the EDID's EEPROM
 * @bus: its node; NULL if the board has none. The bus itself may come and go.
 * @block: what was last read. It has an allocation of its own, since a controller may use DMA.
 * @notifier: hears of each new I2C bus
 * @on_arrival: the work that @notifier queues
 */
struct pai_ddc {
	struct device_node *bus;
	struct edid *block;
	struct notifier_block notifier;
	struct work_struct *on_arrival;
};

/* Callers compare a fault with this pointer, to learn that the bus has no driver yet. */
extern const char * const pai_ddc_no_bus;

int pai_ddc_init(struct pai_ddc *ddc, struct device *dev, struct device_node *bus);
void pai_ddc_watch(struct pai_ddc *ddc, struct work_struct *on_arrival);
void pai_ddc_stop_watching(struct pai_ddc *ddc);
bool pai_ddc_is_there(const struct pai_ddc *ddc);
const char *pai_ddc_read(struct pai_ddc *ddc, struct edid *edid);

#endif
