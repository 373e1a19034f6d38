// SPDX-License-Identifier: GPL-2.0
/* Holding the backlight dark: its effect on other panels and users, and boards where it fails. */

#include <signal.h>
#include <sys/wait.h>

#include "guest.h"

#define SUITE "backlight"

/* panel-lvds has the connector, and a node of ours that no host uses names its backlight. */
#define BESIDE_PANEL_LVDS	"PEER_LVDS TIMING=72000000 VLED_ON_BACKLIGHT SECOND_PANEL"
#define IDLE_STATUS		"/sys/kernel/debug/" DRIVER "/second/status"

static void expect_peer_unhindered(void)
{
	expect_lit();
	check_file_has(IDLE_STATUS, "shares");
	write_number(BACKLIGHT "brightness", 64);
	check_eq(level(WIRE_PWM), FULL_DUTY);
	screen_off();
	expect_off();
	light();
	suspend_and_resume();
	expect_lit();

	/* The sequence is panel-lvds's, and the idle node has no supplies. */
	forgive();
	drop_messages();
}

BOARD_TEST(idle_node_lets_another_drivers_panel_light, BESIDE_PANEL_LVDS)
{
	start();
	load_module(DRIVER);
	screen_on();
	expect_peer_unhindered();
}

BOARD_TEST(idle_node_leaves_another_drivers_panel_lit, BESIDE_PANEL_LVDS)
{
	start();
	light();
	load_module(DRIVER);
	sleep_ms(100);
	check_file_has(IDLE_STATUS, "state: off\n");
	check_eq(unload_module(MODULE), 0);
	expect_lit();

	load_module(DRIVER);
	expect_peer_unhindered();
}

BOARD_TEST(sharing_with_an_idle_foreign_panel_keeps_the_rules, "FOREIGN_PANEL=okay")
{
	start();
	expect_finding("backlight-shared", "backlight: /");
	cycle();
	cycle();
	expect_every_rule_seen();
}

BOARD_TEST(disabled_foreign_panel_shares_nothing, "FOREIGN_PANEL=disabled")
{
	start();
	cycle();
	write_number(BACKLIGHT "bl_power", 0);
	expect_off();
}

/* As a daemon does that saves the brightness. It may see the start-up duty, but never less. */
static void watch_brightness_through_blanking(int brightness)
{
	pid_t daemon;
	int status;

	start();
	write_number(BACKLIGHT "brightness", brightness);
	daemon = fork();
	if (!daemon) {
		while (atoi(read_text(BACKLIGHT "brightness")) >= brightness)
			sleep_ms(1);
		printf("brightness reads %s", read_text(BACKLIGHT "brightness"));
		fflush(stdout);
		_exit(1);
	}

	light();
	screen_blank(true);
	screen_blank(false);
	write_number(BACKLIGHT "bl_power", 4);
	write_number(BACKLIGHT "bl_power", 0);
	expect_lit();

	kill(daemon, SIGKILL);
	check(waitpid(daemon, &status, 0) == daemon && WIFSIGNALED(status));
}

BOARD_TEST(brightness_reads_no_less_while_blanking, "LED_EN_ON_BACKLIGHT")
{
	watch_brightness_through_blanking(40);
}

BOARD_TEST(brightness_reads_no_less_at_the_start_up_duty, "auo,b156rw01-v0 LED_EN_ON_BACKLIGHT")
{
	watch_brightness_through_blanking(1);
}

/* Linux 6.1's pwm-backlight disables the PWM at every blanking. */
BOARD_TEST(inverted_pwm_alone_is_named, "INVERTED_PWM TIED_LED_EN FIXED_VLED not-6.1")
{
	start();
	light_with_finding("pwm-idles-lit", "/lvds-backlight", "led-enable-gpios");

	/* The light does come on without video, as the finding warns. */
	screen_off();
	expect_off();
	expect_broken("");
	suspend_and_resume();
	check(strstr(broken_rules(), "asleep"));
}

BOARD_TEST(inverted_pwm_behind_led_en_is_fine, "INVERTED_PWM FIXED_VLED not-6.1")
{
	start();
	cycle();
}

BOARD_TEST(inverted_pwm_behind_a_switched_vled_is_fine, "INVERTED_PWM TIED_LED_EN not-6.1")
{
	start();
	cycle();
}
