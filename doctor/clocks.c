// SPDX-License-Identifier: GPL-2.0
/* The pixel and link clocks as the clock tree has them, against the mode's. */

#include <math.h>

#include "panel.h"
#include "suppliers.h"

#define SUMMARY DEBUGFS "/clk/clk_summary"

/* How far a clock may be from the mode's: without remark, and for a panel of unknown limits. */
#define TOLERANCE	0.01
#define USUAL_LIMIT	0.10
/* A clock that is further off than this may well pass a divider inside the host. */
#define MAX_ROUNDING	0.25
#define OUT_OF_STEP	0.0001
#define BITS_A_PIXEL	7

/* A bus clock may be near the mode's by chance, so a clock is known by the name of its input. */
static const struct role {
	const char *name;
	const char *inputs;
	bool is_serial;
} roles[] = {
	{ "pixel clock", "pix*|dclk|dclk_v*|lcd|di[0-9]|vp[0-9]", false },
	{ "link clock", "ldb|di[0-9]_pll", true },
};

struct clock {
	const char *name;
	double hz;
	const char *device, *input;	/* NULL on kernels that list no consumers */
};

/* Returns an entry for each consumer of each clock that runs. */
static struct clock **running_clocks(const char *summary)
{
	struct clock **clocks = NULL, latest = { NULL, 0, NULL, NULL }, *clock;
	const char *line;
	char **words;
	size_t count;

	for_each(line, split(summary, "\n")) {
		/* Name, three counts, rate, four more columns, and then a consumer or none. */
		words = split(line, " ");
		count = length_of(words);
		if (count >= 5) {
			latest.name = words[0];
			latest.hz = strtoul(words[1], NULL, 10) ? strtoull(words[4], NULL, 10) : 0;
		}
		if (!latest.hz)
			continue;

		clock = allocate(NULL, sizeof(*clock));
		*clock = latest;
		if (count == 2 || count == 11) {
			clock->device = words[count - 2];
			clock->input = words[count - 1];
		}
		append(clocks, clock);
	}
	return clocks;
}

static bool has_input(struct node *host, const struct role *role)
{
	const char *name;

	/* What a DSI host calls its pixel clock may count bytes, and not pixels. */
	if (matches(host->name, "*dsi*"))
		return false;

	for_each(name, property_strings(owner_of(host), "clock-names"))
		if (matches(name, role->inputs))
			return true;
	return false;
}

/*
 * The names of @host's inputs that may be the clock of this role. A controller that takes a clock
 * from a host nearer the panel runs from that clock, whatever its other inputs are called.
 */
static const char *inputs_of(const struct panel *panel, struct node *host, const struct role *role)
{
	char **names = property_strings(owner_of(host), "clock-names");
	const struct supplier *supplier;
	struct node **nearer;
	size_t index = 0;

	for_each(supplier, role->is_serial ? NULL : suppliers_of(owner_of(host))) {
		if (strcmp(supplier->property, "clocks") || index++ >= length_of(names))
			continue;
		for (nearer = panel->route.hosts; *nearer != host; nearer++)
			if (*nearer == supplier->node)
				return names[index - 1];
	}
	return role->inputs;
}

static double error_of(const struct clock *clock, double wanted_hz)
{
	return fabs(clock->hz / wanted_hz - 1);
}

static unsigned int links_of(const struct panel *panel)
{
	return starts_with(status_value(panel, "links"), "2") ? 2 : panel->route.links;
}

/*
 * A bridge's clock is preferred, since a controller may also have clocks for other outputs. Among
 * several candidates, the one nearest @wanted_hz counts. But two links use both of a bridge's
 * clocks, so there the one furthest off counts. Sets @on_bridge if a bridge has such an input.
 */
static const struct clock *find_clock(const struct panel *panel, const struct role *role,
				      struct clock **clocks, double wanted_hz, bool *on_bridge)
{
	const struct clock *clock, *best = NULL;
	const struct device *device;
	const char *inputs;
	struct node *host;
	double sign;

	for_each(host, panel->route.hosts) {
		device = has_input(host, role) ? device_of(owner_of(host)) : NULL;
		inputs = inputs_of(panel, host, role);
		sign = links_of(panel) == 2 && !is_controller(host) ? -1 : 1;
		for_each(clock, clocks)
			if (device && clock->device && !strcmp(clock->device, device->name) &&
			    matches(clock->input, inputs) &&
			    (!best ||
			     sign * error_of(clock, wanted_hz) < sign * error_of(best, wanted_hz)))
				best = clock;
		*on_bridge |= device && !is_controller(host);
		if (best && !is_controller(host))
			break;
	}
	return best;
}

static const char *fix_for(const struct panel *panel, double pixel_hz, double wanted_hz)
{
	struct node *timing = child_named(panel->node, "panel-timing|display-timings");
	const char *rates = format("have assigned-clock-parents and -rates make %.0f Hz",
				   wanted_hz);

	if (!timing && !driver_file(panel, "status"))
		return rates;
	return format("give %s%s clock-frequency = <%.0f>%s if the panel allows that, or %s",
		      timing ? "the timing in " : "", (timing ?: panel->node)->path, pixel_hz,
		      timing ? " and blanking to suit," : "", rates);
}

/* The pixel clocks that the panel takes, as our driver or a <min typ max> in the tree has them. */
static bool read_limits(const struct panel *panel, double *least_hz, double *most_hz)
{
	const struct node *timing = child_named(panel->node, "panel-timing");
	unsigned int least_khz, most_khz, *cells;
	size_t count = 0;

	if (sscanf(status_value(panel, "clock") ?: "", "%9u-%9u kHz", &least_khz, &most_khz) == 2) {
		*least_hz = least_khz * 1e3;
		*most_hz = most_khz * 1e3;
		return true;
	}

	cells = timing ? property_cells(timing, "clock-frequency", &count) : NULL;
	if (count != 3 || cells[0] >= cells[2])
		return false;
	*least_hz = cells[0];
	*most_hz = cells[2];
	return true;
}

/* Returns the pixel clock that @clock stands for, or 0 if that is in doubt. */
static double judge(const struct panel *panel, const struct role *role, const struct clock *clock,
		    double wanted_hz, enum rank if_wrong)
{
	const struct mode *mode = &panel->mode;
	double pixel_hz = clock->hz / wanted_hz * mode->khz * 1e3;
	double frames = pixel_hz / mode->htotal / mode->vtotal, error = error_of(clock, wanted_hz);
	double least_hz = mode->khz * 1e3 * (1 - USUAL_LIMIT);
	double most_hz = mode->khz * 1e3 * (1 + USUAL_LIMIT);
	bool has_limits = read_limits(panel, &least_hz, &most_hz);
	bool is_wrong = pixel_hz < least_hz || pixel_hz > most_hz;
	const char *facts = format("%s runs at %.0f Hz, and the mode needs %.0f", clock->name,
				   clock->hz, wanted_hz);

	if (error > MAX_ROUNDING) {
		found(FINDING_CLOCK_WRONG, MAYBE_DARK, role->name,
		      "the %s %s; unless the host divides it, have assigned-clock-rates make that",
		      role->name, facts);
		return 0;
	}

	if (error > TOLERANCE)
		found(is_wrong ? FINDING_CLOCK_WRONG : FINDING_CLOCK_ROUNDED, if_wrong, role->name,
		      "the %s was rounded: %s, so there are %.2f frames a second, not %.2f, which is %s %s (%.0f-%.0f pixels a second); %s",
		      role->name, facts, frames, mode->khz * 1e3 / mode->htotal / mode->vtotal,
		      is_wrong ? "outside" : "within",
		      has_limits ? "the panel's limits" : "what most panels take", least_hz,
		      most_hz, fix_for(panel, pixel_hz, wanted_hz));
	else
		step(FINE, role->name, "%s: %.2f frames a second", facts, frames);
	return pixel_hz;
}

static double check_clock(const struct panel *panel, const struct role *role, const char *summary)
{
	double links = links_of(panel);
	double wanted_hz = panel->mode.khz * 1e3 * (role->is_serial ? BITS_A_PIXEL / links : 1);
	const struct clock *clock;
	bool on_bridge = false, may_be_anothers;

	clock = find_clock(panel, role, running_clocks(summary), wanted_hz, &on_bridge);

	/* A controller may run this output from its bus clock, and another from the clock found. */
	may_be_anothers = !on_bridge && panel->shares_card;
	if (clock && !(may_be_anothers && error_of(clock, wanted_hz) > MAX_ROUNDING))
		return judge(panel, role, clock, wanted_hz, may_be_anothers ? MAYBE_FLAW : FLAW);

	if (!summary)
		step_unread(role->name, format("the %s", role->name), SUMMARY);
	else if (!strstr(summary, "consumer"))
		step(UNREAD, role->name,
		     "this kernel does not list each clock's consumers; look for a %s of %.0f Hz in /%s",
		     role->name, wanted_hz, SUMMARY);
	else if (!on_bridge)
		step(UNSEEN, role->name,
		     "no clock of the controller is near %.0f Hz, so it may divide a faster clock; count frames with modetest -v",
		     wanted_hz);
	else
		found(FINDING_CLOCK_WRONG, MAYBE_DARK, role->name,
		      "the host has a %s in the tree, but none that runs; look for %.0f Hz in /%s",
		      role->name, wanted_hz, SUMMARY);
	return 0;
}

void check_clocks(const struct panel *panel)
{
	double pixel_hz[COUNT(roles)] = { 0 };
	const char *summary = NULL;
	struct node *host;
	bool has_one;
	size_t i;

	for (i = 0; i < COUNT(roles); i++) {
		has_one = false;
		for_each(host, panel->route.hosts)
			has_one |= has_input(host, &roles[i]);
		if (!has_one) {
			step(UNSEEN, roles[i].name,
			     "no host has a clock input that is named for it; %s",
			     roles[i].is_serial ? "measure it" : "count frames with modetest -v");
			continue;
		}

		summary = summary ?: read_live(SUMMARY);
		pixel_hz[i] = check_clock(panel, &roles[i], summary);
	}

	/* Both clocks may be near enough to the mode, but the serialiser needs them in step. */
	if (pixel_hz[0] && pixel_hz[1] && fabs(pixel_hz[1] / pixel_hz[0] - 1) > OUT_OF_STEP)
		found(FINDING_CLOCK_WRONG, DARK, roles[1].name,
		      "the link carries %.0f pixels a second, and the controller sends %.0f; take both clocks from one PLL, at a multiple of the link clock",
		      pixel_hz[1], pixel_hz[0]);
}
