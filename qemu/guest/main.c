// SPDX-License-Identifier: GPL-2.0
/* The kernel hands its parameters test=, panel= and board= on as environment variables. */

#include <stdarg.h>
#include <sys/mount.h>
#include <sys/reboot.h>
#include <sys/stat.h>
#include <termios.h>

#include "guest.h"

#define KMEMLEAK "/sys/kernel/debug/kmemleak"

[[gnu::noreturn]] static void power_off(void)
{
	fflush(stdout);
	tcdrain(STDOUT_FILENO);
	reboot(RB_POWER_OFF);
	exit(1);
}

void fail(const char *format, ...)
{
	va_list args;

	printf("@%s ", __func__);
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	printf("\n");
	print_latest_edges();
	print_kernel_log();
	power_off();
}

void skip(const char *why)
{
	printf("@%s %s\n", __func__, why);
	power_off();
}

static void expect_no_leak(void)
{
	if (access(KMEMLEAK, F_OK))
		return;

	/* An object is reported once it is five seconds old, and two scans found it unchanged. */
	sleep_ms(6000);
	write_text(KMEMLEAK, "scan");
	write_text(KMEMLEAK, "scan");
	if (*read_text(KMEMLEAK))
		fail("leaked: %s", read_text(KMEMLEAK));
}

void pass(void)
{
	expect_broken("");
	expect_silence();
	expect_no_leak();
	printf("@%s\n", __func__);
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

static void mount_on(const char *path, const char *type)
{
	mkdir(path, 0755);
	if (mount(type, path, type, 0, NULL) && errno != EBUSY)
		fail("cannot mount %s: %m", path);
}

int main(void)
{
	const struct board_test *test;

	mount_on("/dev", "devtmpfs");
	mount_on("/proc", "proc");
	mount_on("/sys", "sysfs");
	mount_on("/sys/kernel/debug", "debugfs");
	if (!access(TRACING, F_OK))
		mount_on(TRACING, "tracefs");
	log_open();
	checker_start(getenv("panel"));

	for (test = __start_board_tests; test < __stop_board_tests; test++) {
		if (!strcmp(test->name, getenv("test"))) {
			test->run();
			pass();
		}
	}

	fail("there is no test %s", getenv("test"));
}
