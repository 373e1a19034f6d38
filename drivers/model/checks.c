// SPDX-License-Identifier: GPL-2.0
/* Compares the board with the datasheet. A check only reports, and the panel still lights. */

#include <linux/time64.h>

#include "board/board.h"
#include "board/duty.h"
#include "board/findings.h"
#include "model/checks.h"
#include "model/wired.h"

static void check_light_switches(const struct pai_board *board, struct pai_findings *findings)
{
	const struct pai_backlight *backlight = &board->backlight;
	bool only_pwm = !board->has_led_en && !backlight->has_led_en && !board->vled.switched &&
			!backlight->switches_vled;

	if (only_pwm && !backlight->node)
		pai_report(findings, PAI_FINDING_NO_LIGHT_SWITCH,
			   "the light has no switch, so it may be on without video: if the board has a switch, give it as backlight, led-enable-gpios or vled-supply");

	/* A gpio-backlight requires its GPIO, so the panel's property must be removed instead. */
	if (board->has_led_en && backlight->is_gpio)
		pai_report(findings, PAI_FINDING_LED_EN_GIVEN_TWICE,
			   "LED_EN is in led-enable-gpios and in %pOF: if that is one line, remove led-enable-gpios",
			   backlight->node);
	else if (board->has_led_en && backlight->has_led_en)
		pai_report(findings, PAI_FINDING_LED_EN_GIVEN_TWICE,
			   "LED_EN is in led-enable-gpios and in %pOF: if that is one line, remove the backlight's enable-gpios",
			   backlight->node);

	/*
	 * pwm-backlight disables its PWM in suspend and at power-off, and on some kernels
	 * at every blanking. Many controllers then idle low, which an inverted PWM's
	 * panel takes for full duty.
	 */
	if (only_pwm && pai_duty_is_inverted(backlight))
		pai_report(findings, PAI_FINDING_PWM_IDLES_LIT,
			   "%pOF: the PWM is inverted and is the light's only switch, so the light may be full on without video, as in suspend and at power-off; add led-enable-gpios or vled-supply",
			   backlight->node);
}

static void check_model_links(const struct pai_board *board, const struct panel_desc *desc,
			      struct pai_findings *findings)
{
	if (board->ports == PAI_ONE_LINK && desc->links == 2)
		pai_report(findings, PAI_FINDING_ONE_PORT_TWO_LINKS,
			   "port: %s has two links; describe both under ports, unless the host has its own property for two links, such as fsl,dual-channel",
			   desc->name);
	if (board->ports == PAI_TWO_LINKS && desc->links == 1)
		pai_report(findings, PAI_FINDING_WRONG_LINK_COUNT,
			   "ports: %s has one link; describe a single port", desc->name);
}

static void check_test_pins(const struct pai_board *board, const struct panel_desc *desc,
			    struct pai_findings *findings)
{
	if (board->has_bist && !desc->has_test_pins)
		pai_report(findings, PAI_FINDING_NO_SUCH_PIN,
			   "bist-gpios is not driven, since a %s has no such pin: check the compatible",
			   desc->name);
	if (board->has_detect && !desc->has_test_pins)
		pai_report(findings, PAI_FINDING_NO_SUCH_PIN,
			   "detect-gpios is not read, since a %s has no such pin: check the compatible",
			   desc->name);
}

/* However quick the host is, its video waits for the delays that the tree gives. */
static void check_vdd_start(const struct pai_board *board, const struct pai_wired *wired,
			    struct pai_findings *findings)
{
	u32 us = pai_readying_us(wired, board);

	/* If the enable pin switches VDD, the supply's start-up is over before VDD rises. */
	if (board->has_enable)
		us -= pai_switch_of(&board->vdd)->startup_us;

	if (us >= PAI_MAX_US_WITHOUT_VIDEO && !wired->may_wait_for_video)
		pai_report(findings, PAI_FINDING_SLOW_VDD_START,
			   "VDD will be on for %u ms or more before video, and the known models allow %d: if the board can do with less, shorten power-supply's start-up delay, or prepare-delay-ms and the reset's delays",
			   us / 1000, PAI_MAX_US_WITHOUT_VIDEO / 1000);
}

/* These checks do not depend on what an EDID may say later. */
void pai_check_wiring(const struct pai_board *board, const struct pai_wired *wired,
		      struct pai_findings *findings)
{
	if (!board->vdd.switched && !board->has_enable)
		pai_report(findings, PAI_FINDING_NO_VDD_SWITCH,
			   "VDD has no switch, so its rules cannot be kept: if the board has a switch, give it as power-supply or enable-gpios");
	else if (!board->video_first)
		check_vdd_start(board, wired, findings);

	if (board->video_first)
		pai_report(findings, PAI_FINDING_VIDEO_FIRST,
			   "host-sends-video-first: video comes while VDD rises, and VDD stays on while the screen is blank, which the rules do not allow; only the host's driver can mend that");

	check_light_switches(board, findings);
	check_model_links(board, &wired->desc, findings);
	check_test_pins(board, &wired->desc, findings);
}

/* An EDID does not say how many links a panel has, but the pixel clock suggests the number. */
void pai_check_links(const struct pai_board *board, unsigned int clock_khz,
		     struct pai_findings *findings)
{
	if (board->ports == PAI_ONE_LINK && clock_khz > PAI_SINGLE_LINK_MAX_KHZ)
		pai_report(findings, PAI_FINDING_ONE_PORT_TWO_LINKS,
			   "port: %u kHz suggests two links; describe both under ports, unless the host has its own property for two links, such as fsl,dual-channel",
			   clock_khz);
	if (board->ports == PAI_TWO_LINKS && clock_khz <= PAI_SINGLE_LINK_MAX_KHZ)
		pai_report(findings, PAI_FINDING_TWO_PORTS_SLOW_CLOCK,
			   "ports: %u kHz suggests one link; if the panel has only one, describe a single port",
			   clock_khz);
}

/* Gives the words that lead up to a rating. An unknown panel is told the named models' rating. */
static const char *who_needs(const struct pai_wired *wired)
{
	return wired->known ? "use" : "the known models need";
}

static void check_voltage(const struct pai_supply *supply, int uv, struct pai_range rated,
			  const struct pai_wired *wired, struct pai_findings *findings)
{
	if (uv > 0 && !pai_in_range(uv, rated))
		pai_report(findings,
			   wired->known ? PAI_FINDING_SUPPLY_VOLTAGE : PAI_FINDING_UNUSUAL_VOLTAGE,
			   "%s-supply is %d mV: %s %u-%u mV", supply->name, uv / 1000,
			   who_needs(wired), rated.min / 1000, rated.max / 1000);
}

static void check_pwm(const struct pai_backlight *backlight, unsigned int max_level,
		      const struct pai_wired *wired, struct pai_findings *findings)
{
	struct pai_range hz = wired->desc.pwm_hz;
	struct pai_range ns = { DIV_ROUND_UP(NSEC_PER_SEC, hz.max), NSEC_PER_SEC / hz.min };
	/* Level 0 is off, whatever the table holds for it. */
	unsigned int duty = pai_duty_permille(backlight, max_level, 1);

	if (backlight->period_ns && !pai_in_range(backlight->period_ns, ns))
		pai_report(findings,
			   wired->known ? PAI_FINDING_PWM_FREQUENCY :
					  PAI_FINDING_UNUSUAL_PWM_FREQUENCY,
			   "%pOF: pwms gives %lu Hz: %s a period of %u-%u ns", backlight->node,
			   NSEC_PER_SEC / backlight->period_ns, who_needs(wired), ns.min, ns.max);

	if (duty < PAI_MIN_DUTY_PERMILLE)
		pai_report(findings,
			   wired->known ? PAI_FINDING_LEAST_DUTY : PAI_FINDING_UNUSUAL_LEAST_DUTY,
			   "%pOF: brightness 1 gives %u.%u%% duty: %s brightness-levels that start at %d%% or more",
			   backlight->node, duty / 10, duty % 10, who_needs(wired),
			   PAI_MIN_DUTY_PERMILLE / 10);
}

/* If a pwm-backlight drives LED_EN, only its own delays separate LED_EN's edges from the PWM's. */
static void check_led_en_delays(const struct pai_backlight *backlight,
				const struct pai_wired *wired, struct pai_findings *findings)
{
	u32 on_ms = DIV_ROUND_UP(wired->desc.delay_us.enable.pwm_to_led, 1000);
	u32 off_ms = DIV_ROUND_UP(wired->desc.delay_us.disable.led_to_pwm, 1000);
	enum pai_finding finding = wired->known ? PAI_FINDING_LED_EN_DELAY :
						  PAI_FINDING_UNUSUAL_LED_EN_DELAY;

	if (backlight->on_delay_ms < on_ms)
		pai_report(findings, finding, "%pOF: post-pwm-on-delay-ms is %u: %s %u or more",
			   backlight->node, backlight->on_delay_ms, who_needs(wired), on_ms);
	if (backlight->off_delay_ms < off_ms)
		pai_report(findings, finding, "%pOF: pwm-off-delay-ms is %u: %s %u or more",
			   backlight->node, backlight->off_delay_ms, who_needs(wired), off_ms);
}

static bool has_vled_rules(const struct panel_delays *us)
{
	return us->enable.video_to_vled || us->enable.vled_to_pwm || us->disable.pwm_to_vled ||
	       us->disable.vled_to_video;
}

/* A supply whose voltage is not given may also feed only the backlight's logic. */
static void report_vled_order(const struct pai_backlight *backlight, const struct pai_wired *wired,
			      struct pai_findings *findings)
{
	bool is_fault = wired->known && backlight->supply_has_voltage;

	pai_report(findings, is_fault ? PAI_FINDING_VLED_ORDER : PAI_FINDING_UNUSUAL_VLED_ORDER,
		   "%pOF: power-supply switches VLED out of order%s: %s it as the panel's vled-supply",
		   backlight->node, backlight->supply_has_voltage ? "" : ", if that rail is VLED",
		   who_needs(wired));
}

/* An unknown panel's ratings may differ from the models', so it gets hints and no faults. */
void pai_check_ratings(const struct pai_board *board, const struct pai_provided *provided,
		       const struct pai_wired *wired, struct pai_findings *findings)
{
	const struct pai_range logic = { PAI_LOGIC_MIN_UV, PAI_LOGIC_MAX_UV };
	const struct pai_backlight *backlight = &board->backlight;

	if (!wired->known && !board->bus_format.property)
		pai_report(findings, PAI_FINDING_MAPPING_ASSUMED,
			   "data-mapping is not given, so jeida-18 is assumed: a panel with 8 bits a colour needs vesa-24 or jeida-24");

	check_voltage(&board->vdd, provided->vdd_uv, logic, wired, findings);
	check_voltage(&board->vedid, provided->vedid_uv, logic, wired, findings);
	check_voltage(&board->vled, provided->vled_uv, wired->desc.vled_uv, wired, findings);

	if (backlight->is_pwm || backlight->full_level)
		check_pwm(backlight, provided->max_level, wired, findings);
	if (backlight->is_pwm && backlight->has_led_en &&
	    (!board->has_led_en || backlight->has_panels_led_en))
		check_led_en_delays(backlight, wired, findings);

	if (backlight->switches_vled && !board->vled.name && has_vled_rules(&wired->desc.delay_us))
		report_vled_order(backlight, wired, findings);
}
