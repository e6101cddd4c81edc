// SPDX-License-Identifier: GPL-2.0-only
/* /sys/kernel/config/lcdctl: a directory for each panel, a file for each setting. */

#include <linux/configfs.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/slab.h>

#include "attach.h"

struct panel_item {
	struct config_item item;
	/* Protects the attachment. */
	struct mutex lock;
	struct attachment attachment;
};

static struct panel_item *to_panel(struct config_item *item)
{
	return container_of(item, struct panel_item, item);
}

/* Takes the lock, and clears away a client that has gone with its adapter. */
static struct attachment *lock_attachment(struct config_item *item)
{
	struct panel_item *panel = to_panel(item);

	mutex_lock(&panel->lock);
	if (!attach_is_live(&panel->attachment))
		attach_stop(&panel->attachment);
	return &panel->attachment;
}

static void unlock_attachment(struct config_item *item)
{
	mutex_unlock(&to_panel(item)->lock);
}

static ssize_t show_setting(struct config_item *item, enum lcd_setting_id id, char *page)
{
	const struct attach_value *value = lock_attachment(item)->value[id];
	ssize_t length = scnprintf(page, PAGE_SIZE, "%s\n", value ? value->text : "");

	unlock_attachment(item);
	return length;
}

static ssize_t store_setting(struct config_item *item, enum lcd_setting_id id, const char *page,
			     size_t count)
{
	struct attachment *attachment = lock_attachment(item);
	struct attach_value *value;

	attachment->given.refusal[0] = '\0';
	value = attachment->dev ? ERR_PTR(-EBUSY) : attach_parse(attachment, id, page, count);
	if (!IS_ERR(value)) {
		kfree(attachment->value[id]);
		attachment->value[id] = value;
	}
	unlock_attachment(item);
	return IS_ERR(value) ? PTR_ERR(value) : count;
}

/* configfs does not tell a method which file it is called for. */
/* clang-format off */
#define SETTING_METHODS(id, ...) \
static ssize_t show_##id(struct config_item *item, char *page) \
{ \
	return show_setting(item, SETTING_##id, page); \
} \
static ssize_t store_##id(struct config_item *item, const char *page, size_t count) \
{ \
	return store_setting(item, SETTING_##id, page, count); \
}

LCD_SETTING_ROWS(SETTING_METHODS)
/* clang-format on */

static ssize_t panel_live_show(struct config_item *item, char *page)
{
	bool live = lock_attachment(item)->dev;

	unlock_attachment(item);
	return scnprintf(page, PAGE_SIZE, "%d\n", live);
}

static ssize_t panel_live_store(struct config_item *item, const char *page, size_t count)
{
	struct attachment *attachment;
	bool live;
	int error;

	error = kstrtobool(page, &live);
	if (error)
		return error;

	attachment = lock_attachment(item);
	attachment->given.refusal[0] = '\0';
	if (!live)
		attach_stop(attachment);
	else if (!attachment->dev)
		error = attach_start(attachment);
	unlock_attachment(item);
	return error ? error : (ssize_t)count;
}
CONFIGFS_ATTR(panel_, live);

static ssize_t panel_node_show(struct config_item *item, char *page)
{
	struct device *node = attach_find_node(lock_attachment(item));
	ssize_t length = scnprintf(page, PAGE_SIZE, "%s\n", node ? dev_name(node) : "");

	put_device(node);
	unlock_attachment(item);
	return length;
}
CONFIGFS_ATTR_RO(panel_, node);

static ssize_t panel_error_show(struct config_item *item, char *page)
{
	const char *refusal = lock_attachment(item)->given.refusal;
	ssize_t length = scnprintf(page, PAGE_SIZE, "%.*s\n", (int)strcspn(refusal, "\n"), refusal);

	unlock_attachment(item);
	return length;
}
CONFIGFS_ATTR_RO(panel_, error);

/* clang-format off */
#define SETTING_FILE(id, file, ...) \
	&(struct configfs_attribute){ .ca_name = file, .ca_mode = 0644, .ca_owner = THIS_MODULE, \
				      .show = show_##id, .store = store_##id },

static struct configfs_attribute *panel_files[] = {
	&panel_attr_live,
	&panel_attr_node,
	&panel_attr_error,
	LCD_SETTING_ROWS(SETTING_FILE)
	NULL
};

/* clang-format on */

static void panel_release(struct config_item *item)
{
	struct panel_item *panel = to_panel(item);
	unsigned int id;

	for (id = 0; id < SETTING_COUNT; id++)
		kfree(panel->attachment.value[id]);
	mutex_destroy(&panel->lock);
	kfree(panel);
}

static struct configfs_item_operations panel_operations = {
	.release = panel_release,
};

static const struct config_item_type panel_type = {
	.ct_owner = THIS_MODULE,
	.ct_item_ops = &panel_operations,
	.ct_attrs = panel_files,
};

static struct config_item *make_panel(struct config_group *group, const char *name)
{
	struct panel_item *panel = kzalloc(sizeof(*panel), GFP_KERNEL);

	if (!panel)
		return ERR_PTR(-ENOMEM);

	mutex_init(&panel->lock);
	config_item_init_type_name(&panel->item, name, &panel_type);

	/* A long name is allocated, and nothing else tells of a failure. */
	panel->attachment.name = config_item_name(&panel->item);
	if (!panel->attachment.name) {
		config_item_put(&panel->item);
		return ERR_PTR(-ENOMEM);
	}
	return &panel->item;
}

static void drop_panel(struct config_group *group, struct config_item *item)
{
	attach_stop(lock_attachment(item));
	unlock_attachment(item);
	config_item_put(item);
}

static struct configfs_group_operations root_operations = {
	.make_item = make_panel,
	.drop_item = drop_panel,
};

static const struct config_item_type root_type = {
	.ct_owner = THIS_MODULE,
	.ct_group_ops = &root_operations,
};

static struct configfs_subsystem subsystem = {
	.su_group.cg_item = {
		.ci_namebuf = "lcdctl",
		.ci_type = &root_type,
	},
};

static int __init attach_init(void)
{
	config_group_init(&subsystem.su_group);
	mutex_init(&subsystem.su_mutex);
	return configfs_register_subsystem(&subsystem);
}
module_init(attach_init);

static void __exit attach_exit(void)
{
	configfs_unregister_subsystem(&subsystem);
}
module_exit(attach_exit);

MODULE_DESCRIPTION("Attaches character LCDs at run time, through configfs");
MODULE_LICENSE("GPL");
