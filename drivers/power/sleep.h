/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_SLEEP_H
#define PAI_SLEEP_H

struct pai_power;

void pai_suspend(struct pai_power *power);
void pai_resume(struct pai_power *power);
void pai_restore(struct pai_power *power);
void pai_shut_down(struct pai_power *power);

#endif
