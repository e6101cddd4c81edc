// SPDX-License-Identifier: GPL-2.0-only
/* Makes and removes the I2C client of an attachment. */

#include <linux/i2c.h>
#include <linux/string.h>

#include "attach.h"

struct adapter_search {
	const char *name;
	unsigned int matches;
	u32 number;
};

static int match_adapter(struct device *dev, void *data)
{
	struct i2c_adapter *adapter = i2c_verify_adapter(dev);
	struct adapter_search *search = data;

	if (adapter &&
	    (!strcmp(adapter->name, search->name) || !strcmp(dev_name(dev), search->name))) {
		search->number = i2c_adapter_id(adapter);
		search->matches++;
	}
	return 0;
}

static struct i2c_adapter *get_adapter(struct attachment *attachment)
{
	const struct attach_value *bus = attachment->value[SETTING_I2C_BUS];
	struct adapter_search search = {};
	struct i2c_adapter *adapter = NULL;

	if (!bus)
		return ERR_PTR(attach_refuse(attachment, -EINVAL, "i2c-bus: must be set"));

	search.name = bus->text;
	if (attach_parse_number(bus->text, &search.number))
		i2c_for_each_dev(&search, match_adapter);
	else
		search.matches = search.number <= INT_MAX;

	if (search.matches > 1)
		return ERR_PTR(attach_refuse(attachment, -EINVAL,
					     "i2c-bus: several are called \"%s\"; give a number",
					     bus->text));
	if (search.matches)
		adapter = i2c_get_adapter(search.number);
	if (!adapter)
		return ERR_PTR(attach_refuse(attachment, -ENODEV, "i2c-bus: there is no bus \"%s\"",
					     bus->text));
	return adapter;
}

/*
 * An adapter that goes unregisters its clients itself, and nothing may do so
 * twice. Only those on its list of clients that user space asked for go under a
 * lock, so that is where an attachment's client belongs.
 */
static void lock_clients(struct i2c_adapter *adapter)
{
	mutex_lock_nested(&adapter->userspace_clients_lock, i2c_adapter_depth(adapter));
}

static void unlock_clients(struct i2c_adapter *adapter)
{
	mutex_unlock(&adapter->userspace_clients_lock);
}

int attach_add_client(struct attachment *attachment, const char *type, u8 usual_address)
{
	const struct lcd_setting_row *row = &lcd_setting_table[SETTING_ADDRESS];
	const struct attach_value *chosen = attachment->value[SETTING_ADDRESS];
	u32 address = chosen ? chosen->number[0] : usual_address;
	struct i2c_board_info info = {
		.addr = address,
		.swnode = &attachment->given.node,
	};
	struct i2c_adapter *adapter;
	struct i2c_client *client;

	if (address < row->least || address > row->most)
		return attach_refuse(attachment, -EINVAL, "address: must be from 0x%02x to 0x%02x",
				     row->least, row->most);

	adapter = get_adapter(attachment);
	if (IS_ERR(adapter))
		return PTR_ERR(adapter);

	strscpy(info.type, type, sizeof(info.type));
	lock_clients(adapter);
	client = i2c_new_client_device(adapter, &info);
	if (!IS_ERR(client)) {
		list_add_tail(&client->detected, &adapter->userspace_clients);
		attachment->dev = get_device(&client->dev);
	}
	unlock_clients(adapter);

	/* A USB adapter cannot be unplugged while anyone holds this reference. */
	i2c_put_adapter(adapter);

	if (PTR_ERR_OR_ZERO(client) == -EBUSY)
		return attach_refuse(attachment, -EBUSY, "address: 0x%02x is in use", address);
	return PTR_ERR_OR_ZERO(client);
}

void attach_remove_client(struct attachment *attachment)
{
	struct i2c_client *client = to_i2c_client(attachment->dev);
	struct i2c_adapter *adapter = client->adapter;
	bool alive;

	/* Until its deletion has begun, a client keeps its adapter in memory. */
	device_lock(&client->dev);
	alive = kill_device(&client->dev);
	if (alive)
		get_device(&adapter->dev);
	device_unlock(&client->dev);
	if (!alive)
		return;

	lock_clients(adapter);
	if (device_is_registered(&client->dev)) {
		list_del(&client->detected);
		i2c_unregister_device(client);
	}
	unlock_clients(adapter);
	put_device(&adapter->dev);
}
