// SPDX-License-Identifier: GPL-2.0
/* The panel's connector, its modes, and the one that is set. */

#include <stdint.h>

#include "log.h"
#include "panel.h"

#define TOPIC		"connector"
#define CARDS		"sys/class/drm"
#define COMPONENTS	DEBUGFS "/device_component"
#define PANEL_TYPES	"LVDS-*|DPI-*|DSI-*|eDP-*|Unknown-*"
#define PARALLEL_TYPES	"DPI-*|Unknown-*"

/* Words in the compatibles of hosts, for what they send. */
#define LVDS_OUTPUTS		"*lvds*|*ldb*|*oldi*"
#define PARALLEL_OUTPUTS	"*parallel*|*dpi*|lvds-decoder"

struct connector {
	const char *card, *name, *path;
	char **modes;
};

static bool is_on_route(const struct panel *panel, const struct node *card)
{
	struct node *host;

	for_each(host, panel->route.hosts)
		if (card && is_within(host, card))
			return true;
	return false;
}

/* Whether the card's device may be one that has no ports, and only gathers other devices. */
static bool may_gather(const char *card, const struct node *node)
{
	return !matches(link_name(format(CARDS "/%s/device/driver", card)), "*-framebuffer") &&
	       !(node && has_endpoints(node));
}

static struct connector **add_connectors(struct connector **list, const char *card)
{
	const char *entry, *start = format("%s-", card);
	struct connector *connector;

	for_each(entry, names_in(CARDS)) {
		if (!starts_with(entry, start) || !matches(entry + strlen(start), PANEL_TYPES))
			continue;
		connector = allocate(NULL, sizeof(*connector));
		*connector = (struct connector){
			card, entry + strlen(start), format(CARDS "/%s", entry), NULL
		};
		append(list, connector);
	}
	return list;
}

/* The panel's size as "WIDTHxHEIGHT", from the driver or the tree; empty if neither has it. */
static const char *size_of(const struct panel *panel)
{
	const struct node *timing = child_named(panel->node, "panel-timing");
	const char *mode = status_value(panel, "mode");

	if (mode)
		return format("%.*s", (int)strcspn(mode, "@"), mode);
	return timing ? format("%ux%u", property_number(timing, "hactive", 0),
			       property_number(timing, "vactive", 0)) : "";
}

/* The names that the panel's connector is likely to have, by what the panel and its host are. */
static const char *likely_types(const struct panel *panel)
{
	struct node *output = panel->route.hosts ? panel->route.hosts[0] : NULL;

	if (panel->status || has_property(panel->node, "data-mapping"))
		return "LVDS-*";
	if (!output)
		return "*";
	if (is_compatible(owner_of(output), PARALLEL_OUTPUTS))
		return PARALLEL_TYPES;
	if (is_compatible(owner_of(output), LVDS_OUTPUTS))
		return "LVDS-*";
	return is_controller(output) ? PARALLEL_TYPES : "*";
}

/* Sysfs does not tie a connector to its panel, so this narrows them by card, size and type. */
void find_connectors(struct panel *panel)
{
	struct connector **own = NULL, **gathered = NULL, **sized = NULL, **typed = NULL;
	struct connector *connector;
	bool has_own_card = false;
	const struct node *node;
	const char *card, *modes;

	for_each(card, names_in(CARDS)) {
		if (!matches(card, "card[0-9]*") || strchr(card, '-'))
			continue;
		node = node_behind(format(CARDS "/%s/device/of_node", card));
		has_own_card |= is_on_route(panel, node);
		if (is_on_route(panel, node))
			own = add_connectors(own, card);
		else if (may_gather(card, node))
			gathered = add_connectors(gathered, card);
	}
	own = has_own_card ? own : gathered;

	for_each(connector, own) {
		modes = read_live(format("%s/modes", connector->path));
		connector->modes = modes ? split(modes, "\n") : NULL;
		if (has_word(modes, size_of(panel)))
			append(sized, connector);
	}
	for_each(connector, sized ?: own)
		if (matches(connector->name, likely_types(panel)))
			append(typed, connector);

	panel->connectors = typed ?: sized ?: own;
}

static const char *attribute(const struct connector *connector, const char *name)
{
	return read_text(format("%s/%s", connector->path, name));
}

static const char *unbound_aggregate(void)
{
	const char *name, *line;

	for_each(name, names_in(COMPONENTS))
		for_each(line, split(read_live(format(COMPONENTS "/%s", name)), "\n"))
			if (starts_with(line, name) && strstr(line, "not bound"))
				return name;
	return NULL;
}

static void explain_absence(struct panel *panel)
{
	const char *error = NULL, *aggregate = unbound_aggregate();
	struct node *host;

	if (check_display(panel))
		return;

	for_each(host, panel->route.hosts)
		if (device_of(owner_of(host)))
			error = error ?: last_error_of(device_of(owner_of(host)));

	if (error)
		found(FINDING_CONNECTOR_MISSING, DARK, TOPIC,
		      "the display driver made no connector, after \"%s\"; mend what that names",
		      error);
	else if (aggregate)
		found(FINDING_CONNECTOR_MISSING, DARK, TOPIC,
		      "there is no connector, and %s has not bound its parts; see which is missing in /%s/%s",
		      aggregate, COMPONENTS, aggregate);
	else
		found(FINDING_CONNECTOR_MISSING, DARK, TOPIC,
		      "every node up to %s has its driver, but there is no connector for a panel in /sys/class/drm; check that a display controller is enabled and linked to it, and see the manual's hosts.md",
		      panel->route.hosts[length_of(panel->route.hosts) - 1]->path);
}

/* A value in the block of the atomic state that is headed "KIND[ID]: NAME". */
static const char *state_value(char **state, const char *kind, const char *name, const char *key)
{
	bool is_inside = false;
	const char *line;

	for_each(line, state) {
		if (*line != '\t')
			is_inside = starts_with(line, kind) &&
				    !strcmp(after(line, "]: ") ?: "", name);
		else if (is_inside && starts_with(line + 1, key))
			return line + 1 + strlen(key);
	}
	return NULL;
}

static void check_mode(struct panel *panel, const struct connector *connector)
{
	const char *path = format(DEBUGFS "/dri/%s/state", connector->card + strlen("card"));
	const char *text = read_live(path), *crtc, *size, *listed;
	char **state = split(text, "\n");
	bool is_listed = false;
	struct mode mode;

	if (!text) {
		step_unread("mode", "the mode that is set, and so its clocks,", path);
		return;
	}

	crtc = state_value(state, "connector[", connector->name, "crtc=") ?: "";
	if (sscanf(after(state_value(state, "crtc[", crtc, "mode: "), "\": ") ?: "",
		   "%*u %7u %5u %*u %*u %5u %5u %*u %*u %5u", &mode.khz, &mode.width, &mode.htotal,
		   &mode.height, &mode.vtotal) != 5 || !mode.khz || !mode.htotal || !mode.vtotal) {
		step(UNREAD, "mode",
		     "/%s shows no mode for %s; run this again once the screen has settled",
		     path, connector->name);
		return;
	}

	panel->mode = mode;
	panel->crtc = crtc;
	panel->shares_card = after(after(text, "\tactive=1"), "\tactive=1");
	size = format("%ux%u", mode.width, mode.height);
	for_each(listed, connector->modes)
		is_listed |= !strcmp(listed, size);

	if (length_of(connector->modes) && !is_listed)
		found(FINDING_MODE_NOT_SET, MAYBE_DARK, "mode",
		      "%s is set, and the panel has %s; set that, unless the host scales",
		      size, connector->modes[0]);
	else if (matches(state_value(state, "crtc[", crtc, "plane_mask="), "0"))
		found(FINDING_MODE_NOT_SET, MAYBE_DARK, "mode",
		      "%s is set, but no plane shows a framebuffer; run modetest -s, or another client that draws",
		      size);
	else
		step(FINE, "mode", "%s at %.2f Hz, %u kHz, on %s", size,
		     mode.khz * 1e3 / mode.htotal / mode.vtotal, mode.khz, crtc);
}

static bool is_lit(const struct connector *connector)
{
	return matches(attribute(connector, "enabled"), "enabled") &&
	       matches(attribute(connector, "dpms"), "On");
}

static void check_one(struct panel *panel, const struct connector *connector)
{
	const char *status = attribute(connector, "status"), *dpms = attribute(connector, "dpms");
	const char *enabled = attribute(connector, "enabled"), *name = last_part(connector->path);
	const char *own_mode = status_value(panel, "mode");
	size_t count = length_of(connector->modes);

	if (!matches(enabled, "enabled|disabled") || !matches(dpms, "On|Off|Standby|Suspend") ||
	    !matches(status, "connected|disconnected|unknown")) {
		step(UNREAD, TOPIC, "the state of /%s could not be read; run this again",
		     connector->path);
		return;
	}

	if (!connector->modes)
		step_unread(TOPIC, "the list of modes", format("%s/modes", connector->path));
	else if (count)
		step(FINE, TOPIC, "%s: %s, %zu mode%s, first %s", name, status, count,
		     count == 1 ? "" : "s", connector->modes[0]);

	panel->has_video = is_lit(connector);
	if (panel->has_video)
		check_mode(panel, connector);
	else if (matches(enabled, "enabled"))
		found(FINDING_SCREEN_BLANKED, DARK, "mode",
		      "%s is blanked; wake it, as with echo 0 >/sys/class/graphics/fb0/blank",
		      name);
	else if (matches(status, "disconnected"))
		found(FINDING_CONNECTOR_FORCED_OFF, DARK, TOPIC,
		      "%s counts as disconnected; remove any video= that turns it off from the kernel's command line, and write detect to /%s/status",
		      name, connector->path);
	else if (connector->modes && !count && matches(status, "connected"))
		found(matches(own_mode, "none") ? FINDING_NO_MODE : FINDING_MODE_REFUSED, DARK,
		      TOPIC,
		      "%s has no modes: %s; give a pixel clock and a size that the host can make, and boot with drm.debug=4 to learn why it refuses a mode",
		      name, matches(own_mode, "none") ? "the panel's driver has none" :
		      own_mode ? format("the host refuses %s", own_mode) :
		      "the host refuses the panel's, or the panel's driver has none");
	else
		found(FINDING_MODE_NOT_SET, DARK, "mode",
		      "nothing has set a mode on %s; run modetest -s or a compositor, or enable CONFIG_DRM_FBDEV_EMULATION",
		      name);
}

static bool are_alike(const struct connector *first, const struct connector *second)
{
	static const char * const names[] = { "status", "enabled", "dpms" };
	size_t i;

	for (i = 0; i < COUNT(names); i++)
		if (strcmp(attribute(first, names[i]) ?: "", attribute(second, names[i]) ?: ""))
			return false;
	return length_of(first->modes) == length_of(second->modes) &&
	       (!length_of(first->modes) || !strcmp(first->modes[0], second->modes[0]));
}

/* Counts the other working panels that have at most @most candidates, @connector the first. */
static size_t count_rivals(const struct panel *panel, const struct connector *connector,
			   struct panel **all, size_t most)
{
	const struct panel *other;
	size_t count = 0;

	for_each(other, all)
		count += other->node != panel->node && other->route.hosts &&
			 driver_of(other->node) && other->connectors &&
			 length_of(other->connectors) <= most &&
			 !strcmp(other->connectors[0]->path, connector->path);
	return count;
}

/* A connector that is the only candidate of another panel is that panel's. */
static struct connector **unclaimed_connectors(const struct panel *panel, struct panel **all)
{
	struct connector **unclaimed = NULL, *connector;

	for_each(connector, panel->connectors)
		if (!count_rivals(panel, connector, all, 1))
			append(unclaimed, connector);
	return unclaimed ?: panel->connectors;
}

void check_connector(struct panel *panel, struct panel **all)
{
	const struct connector *first, *other, *unlike = NULL;
	size_t num_lit = 0;

	if (!panel->connectors) {
		explain_absence(panel);
		return;
	}

	panel->connectors = unclaimed_connectors(panel, all);
	first = panel->connectors[0];
	panel->card_device = link_name(format(CARDS "/%s/device", first->card));
	for_each(other, panel->connectors) {
		num_lit += is_lit(other);
		unlike = unlike ?: are_alike(first, other) ? NULL : other;
	}

	if (count_rivals(panel, first, all, SIZE_MAX) >= length_of(panel->connectors))
		found(FINDING_CONNECTOR_MISSING, MAYBE_DARK, TOPIC,
		      "there are more panels than connectors, so %s may be another panel's; disable the panel that is not fitted",
		      first->name);

	if (!unlike) {
		check_one(panel, first);
	} else if (num_lit == length_of(panel->connectors)) {
		panel->has_video = true;
		step(UNSEEN, "mode, clocks",
		     "%s and %s both have video, and either may be this panel's", first->name,
		     unlike->name);
	} else {
		found(FINDING_MODE_NOT_SET, num_lit ? MAYBE_DARK : DARK, TOPIC,
		      "%s or %s may be this panel's, and %s has video; light both, or disable the other panel",
		      first->name, unlike->name, num_lit ? "only one" : "neither");
	}
}

bool has_lvds_connector(const struct panel *panel)
{
	return length_of(panel->connectors) == 1 &&
	       starts_with(panel->connectors[0]->name, "LVDS-");
}

/* The path of a file of the panel's connector; NULL if that is not known, or does not answer. */
const char *connector_file(const struct panel *panel, const char *name)
{
	if (length_of(panel->connectors) != 1 || !panel->connectors[0]->modes)
		return NULL;
	return format("%s/%s", panel->connectors[0]->path, name);
}
