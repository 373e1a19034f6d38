// SPDX-License-Identifier: GPL-2.0
/* The board's description, held against the datasheet. A check warns; the panel still lights. */

#include <linux/time64.h>

#include "board/board.h"
#include "board/duty.h"
#include "board/findings.h"
#include "model/checks.h"
#include "model/models.h"

/* No single link in the table is faster, and every known dual-link panel is. */
#define SINGLE_LINK_MAX_KHZ 85000

static const char use_two_ports[] =
	"two links; describe both under ports, unless the host has its own property for that";
static const char use_one_port[] = "one link; describe a single port";

static void check_test_pin(bool given, const char *name, struct pai_findings *findings)
{
	if (given)
		pai_report(findings, "%s-gpios is ignored: this model has no such pin; remove it",
			   name);
}

void pai_check_wiring(const struct pai_board *board, const struct panel_desc *desc,
		      struct pai_findings *findings)
{
	if (!board->vdd.switched && !board->has_enable)
		pai_report(findings,
			   "VDD has no switch, so its rules cannot be kept: if the board has one, give it as power-supply or enable-gpios");

	if (board->has_led_en && board->backlight.has_led_en)
		pai_report(findings, "LED_EN is in led-enable-gpios and in %pOF: remove it there",
			   board->backlight.node);

	if (board->ports && board->ports != desc->links)
		pai_report(findings, "%s: %s has %s", board->ports == 1 ? "port" : "ports",
			   desc->name, board->ports == 1 ? use_two_ports : use_one_port);

	if (!desc->has_test_pins) {
		check_test_pin(board->has_bist, "bist", findings);
		check_test_pin(board->has_detect, "detect", findings);
	}
}

/* For lvds-edid-panel, since an EDID does not count its links. */
void pai_check_links(const struct pai_board *board, unsigned int clock_khz,
		     struct pai_findings *findings)
{
	bool two = clock_khz > SINGLE_LINK_MAX_KHZ;

	if (board->ports == (two ? 1 : 2))
		pai_report(findings, "%s: %u kHz suggests %s", two ? "port" : "ports", clock_khz,
			   two ? use_two_ports : use_one_port);
}

/* Of an unknown panel, the driver can only say what others need. */
static const char *advice(const struct panel_desc *desc)
{
	return desc->rated ? "use" : "the known models need";
}

static void check_voltage(const struct pai_supply *supply, struct pai_range uv,
			  const struct panel_desc *desc, struct pai_findings *findings)
{
	if (supply->uv > 0 && !pai_in_range(supply->uv, uv))
		pai_report(findings, "%s-supply is %d mV: %s %u-%u mV", supply->name,
			   supply->uv / 1000, advice(desc), uv.min / 1000, uv.max / 1000);
}

static void check_pwm(const struct pai_backlight *backlight, const struct panel_desc *desc,
		      struct pai_findings *findings)
{
	struct pai_range hz = desc->pwm_hz;
	struct pai_range ns = { DIV_ROUND_UP(NSEC_PER_SEC, hz.max), NSEC_PER_SEC / hz.min };
	/* Level 0 is off, whatever the table holds for it. */
	unsigned int duty = pai_duty_permille(backlight, 1);

	if (backlight->period_ns && !pai_in_range(backlight->period_ns, ns))
		pai_report(findings, "%pOF: pwms gives %lu Hz: %s a period of %u-%u ns",
			   backlight->node, NSEC_PER_SEC / backlight->period_ns, advice(desc),
			   ns.min, ns.max);

	if (duty < PAI_MIN_DUTY_PERMILLE)
		pai_report(findings,
			   "%pOF: brightness 1 gives %u.%u%% duty: %s brightness-levels that start at %d%% or more",
			   backlight->node, duty / 10, duty % 10, advice(desc),
			   PAI_MIN_DUTY_PERMILLE / 10);
}

static void check_delay(const struct pai_backlight *backlight, const char *property, u32 ms,
			const struct panel_desc *desc, enum pai_delay rule,
			struct pai_findings *findings)
{
	u32 needed_ms = DIV_ROUND_UP(desc->delay_us[rule], 1000);

	if (backlight->has_led_en && ms < needed_ms)
		pai_report(findings, "%pOF: %s is %u: %s %u or more", backlight->node, property, ms,
			   advice(desc), needed_ms);
}

/* Unless @desc is rated, these are hints, and @findings should keep them out of the log. */
void pai_check_ratings(const struct pai_board *board, const struct panel_desc *desc,
		       struct pai_findings *findings)
{
	const struct pai_range logic = { PAI_LOGIC_MIN_UV, PAI_LOGIC_MAX_UV };
	const struct pai_backlight *backlight = &board->backlight;

	check_voltage(&board->vdd, logic, desc, findings);
	check_voltage(&board->vedid, logic, desc, findings);
	check_voltage(&board->vled, desc->vled_uv, desc, findings);

	if (!backlight->is_pwm)
		return;

	check_pwm(backlight, desc, findings);
	if (!board->has_led_en) {
		check_delay(backlight, "post-pwm-on-delay-ms", backlight->on_delay_ms, desc,
			    PAI_PWM_TO_LED, findings);
		check_delay(backlight, "pwm-off-delay-ms", backlight->off_delay_ms, desc,
			    PAI_LED_OFF_TO_PWM_OFF, findings);
	}

	if (backlight->switches_vled && !board->vled.name)
		pai_report(findings,
			   "%pOF: power-supply switches VLED out of order: %s it as the panel's vled-supply",
			   backlight->node, advice(desc));
}
