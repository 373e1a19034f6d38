/* SPDX-License-Identifier: GPL-2.0 */
#ifndef WALK_WIRINGS_H
#define WALK_WIRINGS_H

#include <linux/bitops.h>
#include <linux/build_bug.h>
#include <linux/types.h>

/* Each paragraph is one part of a board, and starts with the plainest choice for it. */
enum choice {
	B156XW02, B156RW01_V0, B156RW01_V1, B156XTN03, BT156GW01, EDID_PANEL,

	/* VDD's switch. */
	VDD_BY_GPIO, VDD_BY_PMIC, VDD_ALWAYS_ON,

	/*
	 * A child is a regulator between the switch and the panel that cannot be switched
	 * itself: a regulator-fixed without a GPIO, or a selector, which is a regulator-gpio
	 * whose only GPIO chooses the voltage.
	 */
	NO_CHILD, PLAIN_CHILD, BOOT_ON_CHILD, ALWAYS_ON_CHILD, SELECTOR_CHILD,

	NO_ENABLE, ENABLE_CUTS_VDD, ENABLE_IS_SIGNAL,

	/*
	 * The parent is the regulator that feeds the switch. A slow regulator has a start-up
	 * delay. OFF_DELAY stands for off-on-delay-us, which only regulator-fixed has; a parent
	 * without that property is on the PMIC.
	 */
	NO_DELAY, SLOW_SWITCH, SWITCH_OFF_DELAY, SLOW_PARENT, PARENT_OFF_DELAY,

	/* Slow chips are a PMIC and a GPIO expander on I2C, so each access takes time. */
	QUICK_CHIPS, SLOW_CHIPS,

	/* What another device, the neighbour, has in common with VDD. */
	VDD_ALONE, SHARED_SUPPLY, SHARED_SWITCH, SHARED_PARENT, SHARED_GPIO,

	VLED_BY_GPIO, VLED_CHILD_OF_PMIC, VLED_HARD_WIRED, VLED_BY_BACKLIGHT,

	VLED_ALONE, SHARED_VLED,

	NO_EEPROM, EEPROM_ON_VDD, VEDID_BY_GPIO, VEDID_CHILD_OF_VDD, VEDID_BY_GPIO_BELOW_VDD,

	VEDID_ALONE, SHARED_VEDID,

	/* The driver reads a corrupt EEPROM again and again. A late bus has a sound EEPROM. */
	CORRUPT_EEPROM, SOUND_EEPROM, LATE_BUS,

	PWM_BACKLIGHT, GPIO_BACKLIGHT, LED_BACKLIGHT, NO_BACKLIGHT,

	LED_EN_BY_PANEL, LED_EN_BY_BACKLIGHT, LED_EN_TIED,

	NO_RESET, RESET_PIN,

	NO_TEST_PINS, TEST_PINS,

	/*
	 * STATED means that the panel's node tells the driver of the host's trait. The hosts
	 * that stop or unprepare late start at once, and host-start-delay-ms says so.
	 */
	PROMPT_HOST, SLOW_HOST, SLOW_HOST_STATED, HOST_QUICKER_THAN_STATED, HOST_STOPS_LATE,
	HOST_UNPREPARES_LATE, VIDEO_FIRST, VIDEO_FIRST_STATED,

	NUM_CHOICES
};

/* A wiring has a bit of a u64 for each choice. */
static_assert(NUM_CHOICES <= 64);

/* A wiring is a set of choices, one for each part. */
#define W(choice) BIT_ULL(choice)

#define ANY_CHILD	GENMASK_ULL(SELECTOR_CHILD, PLAIN_CHILD)
#define ANY_PARENT	(W(SLOW_PARENT) | W(PARENT_OFF_DELAY) | W(SHARED_PARENT))
#define ANY_FROM_VDD	(W(VEDID_CHILD_OF_VDD) | W(VEDID_BY_GPIO_BELOW_VDD))
#define ANY_SLOW_HOST	(W(SLOW_HOST) | W(SLOW_HOST_STATED) | W(HOST_QUICKER_THAN_STATED))
#define ANY_VIDEO_FIRST	(W(VIDEO_FIRST) | W(VIDEO_FIRST_STATED))

/* With these choices, the driver keeps VDD on after an EDID read, for the first modeset. */
#define KEPT_AFTER_READ \
	(W(EDID_PANEL) | W(EEPROM_ON_VDD) | W(SOUND_EEPROM) | W(HOST_STOPS_LATE))

static inline bool has_pmic_parent(u64 wiring)
{
	return !(wiring & W(PARENT_OFF_DELAY)) && wiring & ANY_PARENT;
}

/* For a table of the names of an enum's values. */
#define NAMED(value) \
	[value] = #value

#define MAX_WIRINGS	128

u64 wiring_with(u64 choices);
bool wiring_is_possible(u64 choices);
bool can_keep_50_ms(u64 choices);
unsigned int cover_every_pair(u64 wirings[MAX_WIRINGS], unsigned int seed);
void describe_wiring(u64 wiring, char *text, size_t size);

#endif
