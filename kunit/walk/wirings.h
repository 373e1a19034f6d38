/* SPDX-License-Identifier: GPL-2.0 */
#ifndef WALK_WIRINGS_H
#define WALK_WIRINGS_H

#include <linux/bits.h>
#include <linux/types.h>

/* Each paragraph is one part of a board, and starts with the plainest choice for it. */
enum choice {
	B156XW02, B156RW01_V0, B156RW01_V1, B156XTN03, BT156GW01, EDID_PANEL,

	/* A child is a regulator-fixed without a GPIO, below the switch. */
	VDD_BY_GPIO, VDD_BY_PMIC, VDD_CHILD_OF_GPIO, VDD_CHILD_OF_PMIC, VDD_BOOT_ON_CHILD,
	VDD_ALWAYS_ON,

	NO_ENABLE, ENABLE_CUTS_VDD, ENABLE_IS_SIGNAL,

	/* A slow regulator has a start-up delay, and one that rests has off-on-delay-us. */
	NO_DELAY, SLOW_SWITCH, RESTING_SWITCH, SLOW_PARENT, RESTING_PARENT,

	/* What a neighbour has in common with VDD. */
	VDD_ALONE, SHARED_SUPPLY, SHARED_SWITCH, SHARED_PARENT, SHARED_GPIO,

	VLED_BY_GPIO, VLED_CHILD_OF_PMIC, VLED_HARD_WIRED, VLED_BY_BACKLIGHT,

	VLED_ALONE, SHARED_VLED,

	NO_EEPROM, EEPROM_ON_VDD, VEDID_BY_GPIO, VEDID_CHILD_OF_VDD, VEDID_BY_GPIO_BELOW_VDD,

	VEDID_ALONE, SHARED_VEDID,

	PWM_BACKLIGHT, GPIO_BACKLIGHT, LED_BACKLIGHT, NO_BACKLIGHT,

	LED_EN_BY_PANEL, LED_EN_BY_BACKLIGHT, LED_EN_TIED,

	NO_RESET, RESET_PIN,

	NO_TEST_PINS, TEST_PINS,

	/* What is stated is in the panel's node. */
	PROMPT_HOST, SLOW_HOST, SLOW_HOST_STATED, HOST_QUICKER_THAN_STATED, HOST_STOPS_LATE,
	HOST_UNPREPARES_LATE, VIDEO_FIRST, VIDEO_FIRST_STATED,

	NUM_CHOICES,
	/* Beside a slow host. It costs QEMU real time, so no wiring of the walk has it. */
	HOST_SPINS = NUM_CHOICES,
};

/* A wiring is a set of choices, one for each part. */
#define W(choice) BIT_ULL(choice)

#define ANY_PMIC_VDD	(W(VDD_BY_PMIC) | W(VDD_CHILD_OF_PMIC))
#define ANY_CHILD_VDD	(W(VDD_CHILD_OF_GPIO) | W(VDD_CHILD_OF_PMIC) | W(VDD_BOOT_ON_CHILD))
#define ANY_PARENT	(W(SLOW_PARENT) | W(RESTING_PARENT) | W(SHARED_PARENT))
#define ANY_FROM_VDD	(W(VEDID_CHILD_OF_VDD) | W(VEDID_BY_GPIO_BELOW_VDD))
#define ANY_SLOW_HOST	(W(SLOW_HOST) | W(SLOW_HOST_STATED) | W(HOST_QUICKER_THAN_STATED))
#define ANY_VIDEO_FIRST	(W(VIDEO_FIRST) | W(VIDEO_FIRST_STATED))

/* For a table of the names of an enum's values. */
#define NAMED(value) \
	[value] = #value

#define MAX_WIRINGS	128

u64 wiring_with(u64 choices);
bool wiring_is_possible(u64 choices);
unsigned int cover_every_pair(u64 wirings[MAX_WIRINGS], unsigned int seed);
void describe_wiring(u64 wiring, char *text, size_t size);

#endif
