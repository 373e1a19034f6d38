/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_IDENTIFY_H
#define PAI_IDENTIFY_H

#include <linux/mod_devicetable.h>

struct edid;

/* A label reads like this: AUO32EC "B156XW03 V2", 1366x768 */
#define PAI_EDID_LABEL_SIZE 40

const struct of_device_id *pai_edid_identify(const struct edid *edid);
void pai_edid_label(const struct edid *edid, char label[PAI_EDID_LABEL_SIZE]);

#endif
