/* SPDX-License-Identifier: GPL-2.0 */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM panel_auo_innolux

#if !defined(PAI_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define PAI_TRACE_H

#include <linux/tracepoint.h>

#include "compat.h"

TRACE_EVENT(panel_auo_innolux_step,
	    TP_PROTO(const char *device, const char *step),
	    TP_ARGS(device, step),
	    TP_STRUCT__entry(__string(device, device) __string(step, step)),
	    TP_fast_assign(pai_assign_str(device); pai_assign_str(step);),
	    TP_printk("%s: %s", __get_str(device), __get_str(step))
);

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH power
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
