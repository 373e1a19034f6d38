/* SPDX-License-Identifier: GPL-2.0 */
#ifndef GUEST_BUSY_H
#define GUEST_BUSY_H

/* Tasks that never sleep, as during udev's coldplug. The board must be up. */
void start_busy_tasks(int count);
void stop_busy_tasks(void);

#endif
