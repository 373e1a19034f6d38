/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_VERSION_H
#define PAI_VERSION_H

/* The release. DKMS, the packages and the tools take it from this line. */
#define PAI_VERSION "1.2"

#endif
