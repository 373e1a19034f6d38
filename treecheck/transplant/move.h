/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TRANSPLANT_MOVE_H
#define TRANSPLANT_MOVE_H

void move_panel(int panel, const char *compatible);

#endif
