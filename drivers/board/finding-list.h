/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Every finding's symbol, name and weight. A name is a promise to users, and has a row in
 * Documentation/findings.md, which also explains the weights.
 *
 * The driver can report a DRIVER_FINDING, and both tools repeat it. Only panel-check and
 * panel-doctor report a TOOL_FINDING. Define both macros, and then include this file.
 */

