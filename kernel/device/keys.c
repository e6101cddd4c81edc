// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which input device belongs to which panel. Every device with keys or a knob gets
 * a handle, since a panel may come later. It is opened only while it has joined a
 * panel that has a taker of keys, and is never grabbed.
 */

#include <linux/mutex.h>
#include <linux/slab.h>

#include "key_source.h"

/* In the name of each input device that our overlays make. */
#define OURS "lcdctl"

/* Protects both lists. It is taken under the input core's mutex, and over a device's own. */
static DEFINE_MUTEX(keys_lock);
static LIST_HEAD(sources);
static LIST_HEAD(panels);

/* A name may itself hold a comma, so the list is not split; with a semicolon in it, only those separate. */
static bool list_has(const char *list, const char *name)
{
	char separator = list && strchr(list, ';') ? ';' : ',';
	const char *rest;

	while (list && name && *name) {
		list = skip_spaces(list);
		rest = strstarts(list, name) ? skip_spaces(list + strlen(name)) : NULL;
		if (rest && (!*rest || *rest == separator))
			return true;
		list = strchr(list, separator);
		list = list ? list + 1 : NULL;
	}
	return false;
}

static bool refuses_devices(const struct lcdctl_panel *panel)
{
	return panel->key_devices && !strcasecmp(panel->key_devices, "none");
}

/* How strong a panel's claim on a device is; 0 for none. */
static int claim(const struct lcdctl_panel *panel, const struct input_dev *input)
{
	/* A plate's buttons are registered before their panel, and are no other's meanwhile. */
	bool on_a_plate = input->id.bustype == BUS_I2C && input->dev.parent;

	if (refuses_devices(panel))
		return 0;
	if (input->dev.parent == panel->dev.parent)
		return 3;
	if (list_has(panel->key_devices, input->name) || list_has(panel->key_devices, input->phys))
		return 2;
	return input->name && strstr(input->name, OURS) && !on_a_plate;
}

/* The strongest claim wins, and then the lowest number. */
static struct lcdctl_panel *panel_for(const struct input_dev *input)
{
	struct lcdctl_panel *panel, *best = NULL;
	int strongest = 0;

	list_for_each_entry(panel, &panels, keys_link) {
		int strength = claim(panel, input);

		if (strength > strongest ||
		    (best && strength == strongest && panel->dev.devt < best->dev.devt)) {
			strongest = strength;
			best = panel;
		}
	}
	return best;
}

static void count_device(struct lcdctl_panel *panel, int change)
{
	lcdctl_lock_anyway(panel);
	panel->screen.front.key_devices += change;
	lcdctl_unlock(panel);
}

static void join(struct lcdctl_key_source *source, struct lcdctl_panel *panel)
{
	if (source->panel == panel)
		return;
	if (source->panel) {
		lcdctl_key_source_listen(source, false);
		count_device(source->panel, -1);
	}
	source->panel = panel;
	if (panel) {
		count_device(panel, 1);
		lcdctl_key_source_listen(source, READ_ONCE(panel->wants_keys));
	}
}

static void join_all(void)
{
	struct lcdctl_key_source *source;

	list_for_each_entry(source, &sources, link)
		join(source, panel_for(source->handle.dev));
}

static void follow_takers(struct work_struct *work)
{
	struct lcdctl_panel *panel = container_of(work, struct lcdctl_panel, keys_work);
	struct lcdctl_key_source *source;

	mutex_lock(&keys_lock);
	list_for_each_entry(source, &sources, link) {
		if (source->panel == panel)
			lcdctl_key_source_listen(source, READ_ONCE(panel->wants_keys));
	}
	mutex_unlock(&keys_lock);
}

static void remove_panel(void *data)
{
	struct lcdctl_panel *panel = data;

	mutex_lock(&keys_lock);
	list_del(&panel->keys_link);
	join_all();
	mutex_unlock(&keys_lock);
	/* With no device left, nothing queues it again. */
	lcdctl_lock_anyway(panel);
	panel->screen.front.key_devices = 0;
	lcdctl_unlock(panel);
	cancel_work_sync(&panel->keys_work);
}

int lcdctl_keys_add(struct lcdctl_panel *panel)
{
	INIT_WORK(&panel->keys_work, follow_takers);
	/* One that is named counts while it is unplugged, so that programs are ready for it. */
	if ((panel->key_devices || panel->screen.spec.own_keys) && !refuses_devices(panel))
		count_device(panel, 1);
	mutex_lock(&keys_lock);
	list_add(&panel->keys_link, &panels);
	join_all();
	mutex_unlock(&keys_lock);
	return devm_add_action_or_reset(panel->dev.parent, remove_panel, panel);
}

static int connect(struct input_handler *handler, struct input_dev *input,
		   const struct input_device_id *id)
{
	struct lcdctl_key_source *source = kzalloc(sizeof(*source), GFP_KERNEL);
	int ret;

	if (!source)
		return -ENOMEM;
	lcdctl_key_source_init(source);
	source->handle.dev = input;
	source->handle.handler = handler;
	source->handle.name = handler->name;
	ret = input_register_handle(&source->handle);
	if (ret) {
		kfree(source);
		return ret;
	}

	mutex_lock(&keys_lock);
	list_add(&source->link, &sources);
	join(source, panel_for(input));
	mutex_unlock(&keys_lock);
	return 0;
}

static void disconnect(struct input_handle *handle)
{
	struct lcdctl_key_source *source = to_lcdctl_key_source(handle);

	mutex_lock(&keys_lock);
	list_del(&source->link);
	join(source, NULL);
	mutex_unlock(&keys_lock);
	input_unregister_handle(handle);
	kfree(source);
}

static const struct input_device_id keys_or_knobs[] = {
	{ .flags = INPUT_DEVICE_ID_MATCH_EVBIT, .evbit = { BIT_MASK(EV_KEY) } },
	{ .flags = INPUT_DEVICE_ID_MATCH_EVBIT, .evbit = { BIT_MASK(EV_REL) } },
	{}
};

static struct input_handler key_handler = {
	.name = OURS,
	.id_table = keys_or_knobs,
	.filter = lcdctl_key_source_filter,
	.connect = connect,
	.disconnect = disconnect,
};

int lcdctl_keys_init(void)
{
	return IS_REACHABLE(CONFIG_INPUT) ? input_register_handler(&key_handler) : 0;
}

void lcdctl_keys_exit(void)
{
	if (IS_REACHABLE(CONFIG_INPUT))
		input_unregister_handler(&key_handler);
}
