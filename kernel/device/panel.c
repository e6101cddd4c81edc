// SPDX-License-Identifier: GPL-2.0-only
/* A panel's life: registration and unbinding. */

#include <linux/slab.h>

#include "panel.h"

static void panel_release(struct device *dev)
{
	kvfree(to_lcdctl_panel(dev)->screen.front.alerts);
	kfree(to_lcdctl_panel(dev)->last_words);
	kfree(to_lcdctl_panel(dev));
}

static void panel_put(void *data)
{
	struct lcdctl_panel *panel = data;

	put_device(&panel->dev);
}

static void panel_unbind(void *data)
{
	struct lcdctl_panel *panel = data;

	/* Programs are refused first, so that all that they did write is sent. */
	spin_lock(&panel->lock);
	WRITE_ONCE(panel->gone, true);
	spin_unlock(&panel->lock);
	wake_up_all(&panel->glass_wait);
	wake_up_all(&panel->change_wait);

	lcdctl_worker_stop(panel, true);
	lcdctl_node_remove(panel);
}

static noinline_for_stack void show_boot_message(struct lcdctl_panel *panel, const char *message)
{
	struct lcd_client client;

	lcd_screen_advance(&panel->screen, ktime_to_ms(ktime_get()));
	lcd_client_open(&client, &panel->screen, LCD_OPEN_WRITE | LCD_OPEN_DRIVER);
	lcd_client_write(&client, (const u8 *)message, strlen(message));
	lcd_client_close(&client);
	panel->boot_changes = panel->screen.changes;
}

static struct lcdctl_panel *panel_create(struct device *dev, struct lcdctl_bus *bus)
{
	struct lcdctl_panel *panel = kzalloc(sizeof(*panel), GFP_KERNEL);

	if (!panel)
		return NULL;
	device_initialize(&panel->dev);
	panel->dev.parent = dev;
	panel->dev.release = panel_release;
	spin_lock_init(&panel->lock);
	init_waitqueue_head(&panel->glass_wait);
	init_waitqueue_head(&panel->change_wait);
	lcd_screen_init(&panel->screen, &bus->spec);
	lcdctl_worker_init(panel, bus);
	return devm_add_action_or_reset(dev, panel_put, panel) ? NULL : panel;
}

int devm_lcdctl_register(struct device *dev, struct lcdctl_bus *bus)
{
	struct lcdctl_options options;
	struct lcdctl_panel *panel;
	int ret;

	ret = lcdctl_read_options(dev, &bus->spec, &options) ?: lcdctl_dimmer_add(dev, bus);
	if (ret)
		return ret;

	panel = panel_create(dev, bus);
	if (!panel)
		return -ENOMEM;
	bus->panel = panel;
	panel->round.schedule.period_ms = options.repair_period_ms;
	panel->screen.front.return_ms = options.return_ms;
	panel->screen.front.keymap = options.keymap;
	panel->key_devices = options.key_devices;
	if (options.boot_message)
		show_boot_message(panel, options.boot_message);

	ret = lcdctl_prepare_last_words(panel, &options) ?: lcdctl_node_add(panel, &options);
	if (ret)
		return ret;
	ret = devm_add_action_or_reset(dev, panel_unbind, panel);
	if (ret)
		return ret;
	ret = lcdctl_leds_add(panel) ?: lcdctl_keys_add(panel);
	if (ret)
		return ret;

	lcdctl_worker_resume(panel);
	dev_info(dev, "%ux%u panel is /dev/%s\n", bus->spec.geometry.columns,
		 bus->spec.geometry.rows, dev_name(&panel->dev));
	return 0;
}
EXPORT_SYMBOL_GPL(devm_lcdctl_register);
