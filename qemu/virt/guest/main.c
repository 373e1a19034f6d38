// SPDX-License-Identifier: GPL-2.0

#include <sys/mount.h>
#include <sys/stat.h>

#include "guest.h"

#define KMEMLEAK "/sys/kernel/debug/kmemleak"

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

[[gnu::noreturn]] static void pass(void)
{
	expect_broken("");
	expect_silence();
	expect_no_leak();
	printf("@%s\n", __func__);
	power_off();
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

	/* These run after a failure, in reverse order. */
	atexit(power_off);
	atexit(print_kernel_log);
	atexit(print_latest_edges);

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
