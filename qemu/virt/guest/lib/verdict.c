// SPDX-License-Identifier: GPL-2.0
/* Ending a test. The kernel hands test=, panel= and board= on as environment variables. */

#include <stdarg.h>
#include <sys/reboot.h>
#include <termios.h>

#include "verdict.h"

void power_off(void)
{
	fflush(stdout);
	tcdrain(STDOUT_FILENO);
	/* Not every board of QEMU's can power off. */
	reboot(RB_AUTOBOOT);
	_exit(1);
}

void fail(const char *format, ...)
{
	va_list args;

	printf("@%s ", __func__);
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	printf("\n");
	exit(1);
}

void skip(const char *why)
{
	printf("@%s %s\n", __func__, why);
	power_off();
}

void check_equal(const char *file, int line, const char *text, long long got, long long wanted)
{
	if (got != wanted)
		fail("%s:%d: %s is %lld, not %lld", file, line, text, got, wanted);
}

bool board_is(const char *variant)
{
	return strstr(getenv("board"), variant);
}
