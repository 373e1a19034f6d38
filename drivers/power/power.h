/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_POWER_H
#define PAI_POWER_H

/* All that the rest of the driver knows of power/. Each call takes the locks that it needs. */

#include <linux/types.h>

struct backlight_device;
struct device;
struct pai_board;
struct pai_findings;
struct pai_power;
struct pai_provided;
struct pai_wired;
struct seq_file;

/* handover.c: probe and removal */
struct pai_power *pai_power_create(struct device *dev, const struct pai_board *board,
				   const struct pai_wired *wired,
				   struct backlight_device *backlight,
				   struct pai_findings *findings);
void pai_power_get_voltages(const struct pai_power *power, struct pai_provided *provided);
void pai_power_take_over(struct pai_power *power);
void pai_power_let_go(struct pai_power *power);

/* states.c: the host's calls */
void pai_power_before_modeset(struct pai_power *power);
void pai_power_prepare(struct pai_power *power);
void pai_power_enable(struct pai_power *power);
void pai_power_disable(struct pai_power *power);
void pai_power_unprepare(struct pai_power *power);
bool pai_power_has_video(struct pai_power *power);

/* sleep.c: system sleep and shutdown */
void pai_power_suspend(struct pai_power *power);
void pai_power_resume(struct pai_power *power);
void pai_power_restore(struct pai_power *power);
void pai_power_shut_down(struct pai_power *power);

/* eeprom.c: power for an EDID read, and what its result may change */
int pai_power_eeprom_on(struct pai_power *power, bool may_pulse);
int pai_power_eeprom_off(struct pai_power *power, bool modeset_may_follow);
void pai_power_inhibit(struct pai_power *power);

/* selftest.c: the panel's own test pattern */
bool pai_power_has_self_test(struct pai_power *power);
bool pai_power_self_test_runs(struct pai_power *power);
int pai_power_self_test(struct pai_power *power, bool run);

/* status.c: for debugfs */
void pai_power_show(struct pai_power *power, struct seq_file *m);

#endif
