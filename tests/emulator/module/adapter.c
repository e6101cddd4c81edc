// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I2C adapter with panels on it. A message sleeps for its time on the wire,
 * as it would waiting for an interrupt, and its bytes then take effect with the
 * times at which they passed.
 */

#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/property.h>
#include <linux/sched.h>
#include <linux/slab.h>

#include "sim.h"

#define ADDRESSES 128

/**
 * struct sim_bus - an adapter
 * @adapter: its bus lock protects @panel
 * @quirks: the length limit that it declares
 * @clock: the property "clock-frequency", for an adapter with no device tree
 * @config: of the first panel, which also describes the bus
 * @panel: by address
 * @panels: how many there are
 */
struct sim_bus {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	struct fwnode_handle *clock;
	struct sim_config config;
	struct sim_device *panel[ADDRESSES];
	unsigned int panels;
};

struct i2c_adapter *sim_adapter_of(const struct sim_device *sim)
{
	struct sim_bus *bus = sim->front_data;

	return &bus->adapter;
}

static void sleep_until(ktime_t end)
{
	while (ktime_before(ktime_get(), end)) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&end, HRTIMER_MODE_ABS);
	}
}

static int put_on_wire(struct sim_bus *bus, u16 address, bool read, u8 *bytes, unsigned int length)
{
	struct sim_device *sim = address < ADDRESSES ? bus->panel[address] : NULL;
	unsigned int wire_bytes = 1, clock_hz = bus->config.clock_hz;
	u64 start = ktime_get_ns();
	unsigned long flags;
	u64 duration;
	int ret;

	if (sim) {
		raw_spin_lock_irqsave(&sim->lock, flags);
		wire_bytes = sim_i2c_wire_bytes(&sim->board, length);
		clock_hz = sim_i2c_clock(&sim->board);
		raw_spin_unlock_irqrestore(&sim->lock, flags);
	}
	duration = sim_i2c_time(clock_hz, wire_bytes);
	sleep_until(start + duration);
	if (!sim)
		return -ENXIO;

	raw_spin_lock_irqsave(&sim->lock, flags);
	if (address != sim_config_of(sim)->address)
		ret = read ? -EIO :
			     sim_i2c_write_light(&sim->board, bytes, min(length, wire_bytes),
						 start);
	else if (read)
		ret = sim_i2c_read(&sim->board, bytes, min(length, wire_bytes), start);
	else
		ret = sim_i2c_write(&sim->board, bytes, min(length, wire_bytes), start);
	/* A refusal stands even if its cause went away during the sleep. */
	if (!ret && wire_bytes <= length)
		ret = -EIO;
	sim_board_count_transfer(&sim->board, wire_bytes, duration, ret);
	raw_spin_unlock_irqrestore(&sim->lock, flags);
	return ret;
}

/* Gives -EINVAL if a write is to be refused, or how many of its bytes go out twice. */
static int mishap(struct sim_device *sim, unsigned int length)
{
	int stall_ms, ret = -EINVAL;
	unsigned long flags;

	raw_spin_lock_irqsave(&sim->lock, flags);
	stall_ms = sim->board.stall_ms;
	sim->board.stall_ms = 0;
	if (sim->board.refusals && length > 2)
		sim->board.refusals--;
	else
		ret = sim_i2c_false_start(&sim->board, length);
	raw_spin_unlock_irqrestore(&sim->lock, flags);
	if (stall_ms)
		sleep_until(ktime_add_ms(ktime_get(), stall_ms));
	return ret;
}

/* A message, through the faults of the adapter itself. */
static int carry(struct sim_bus *bus, u16 address, bool read, u8 *bytes, unsigned int length)
{
	struct sim_device *sim = address < ADDRESSES ? bus->panel[address] : NULL;
	const struct sim_config *config = &bus->config;
	int ret = sim && !read ? mishap(sim, length) : 0;

	if (ret < 0)
		return ret;
	if (ret)
		put_on_wire(bus, address, read, bytes, ret);
	if (config->hidden_limit && length > config->hidden_limit) {
		if (config->over_limit == SIM_CUTS_SHORT)
			put_on_wire(bus, address, read, bytes, config->hidden_limit);
		return config->over_limit == SIM_REFUSES_EINVAL ? -EINVAL : -EIO;
	}
	ret = put_on_wire(bus, address, read, bytes, length);
	if (!config->ignores_acks)
		return ret && config->nak_is_remote ? -EREMOTEIO : ret;
	if (ret && read)
		memset(bytes, 0xff, length);
	return 0;
}

static int sim_i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct sim_bus *bus = i2c_get_adapdata(adapter);
	int i, ret;

	for (i = 0; i < count; i++) {
		struct i2c_msg *message = &messages[i];

		if (message->flags & ~(I2C_M_RD | I2C_M_DMA_SAFE))
			return -EOPNOTSUPP;
		if (!message->len && bus->config.quick == SIM_NO_QUICK)
			return -EOPNOTSUPP;
		ret = carry(bus, message->addr, message->flags & I2C_M_RD, message->buf,
			    message->len);
		if (ret)
			return ret;
	}
	return count;
}

static int sim_smbus_xfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			  char direction, u8 command, int size, union i2c_smbus_data *data)
{
	struct sim_bus *bus = i2c_get_adapdata(adapter);
	u8 bytes[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	bool read = direction == I2C_SMBUS_READ;
	unsigned int length = 1;
	u8 *payload;

	switch (size) {
	case I2C_SMBUS_QUICK:
		if (bus->config.quick == SIM_NO_QUICK)
			return -EOPNOTSUPP;
		return carry(bus, address, read, bytes, bus->config.quick == SIM_QUICK_SENDS_ZERO);
	case I2C_SMBUS_BYTE:
		return carry(bus, address, read, read ? &data->byte : bytes, 1);
	case I2C_SMBUS_BYTE_DATA:
		payload = &data->byte;
		break;
	case I2C_SMBUS_I2C_BLOCK_DATA:
		if (bus->config.smbus == SIM_SMBUS_BYTE)
			return -EOPNOTSUPP;
		length = data->block[0];
		if (length < 1 || length > I2C_SMBUS_BLOCK_MAX)
			return -EINVAL;
		payload = &data->block[1];
		break;
	default:
		return -EOPNOTSUPP;
	}

	if (read)
		return carry(bus, address, false, bytes, 1) ?:
			       carry(bus, address, true, payload, length);
	memcpy(&bytes[1], payload, length);
	return carry(bus, address, false, bytes, 1 + length);
}

static u32 sim_functionality(struct i2c_adapter *adapter)
{
	struct sim_bus *bus = i2c_get_adapdata(adapter);
	u32 all = I2C_FUNC_SMBUS_QUICK | I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA;

	if (bus->config.smbus == SIM_PLAIN_I2C)
		all = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	else if (bus->config.smbus == SIM_SMBUS_BLOCK)
		all |= I2C_FUNC_SMBUS_I2C_BLOCK;
	return bus->config.quick == SIM_NO_QUICK ? all & ~I2C_FUNC_SMBUS_QUICK : all;
}

/* Linux's driver for the MCP2221 has both, and its quick write sends the command byte. */
static const struct i2c_algorithm mcp2221_algorithm = {
	.master_xfer = sim_i2c_xfer,
	.smbus_xfer = sim_smbus_xfer,
	.functionality = sim_functionality,
};

static const struct i2c_algorithm plain_algorithm = {
	.master_xfer = sim_i2c_xfer,
	.functionality = sim_functionality,
};

static const struct i2c_algorithm smbus_algorithm = {
	.smbus_xfer = sim_smbus_xfer,
	.functionality = sim_functionality,
};

static void free_bus(struct sim_bus *bus)
{
	if (!IS_ERR(bus->clock))
		fwnode_remove_software_node(bus->clock);
	kfree(bus);
}

static int describe_adapter(struct sim_bus *bus, struct sim_device *sim)
{
	const struct property_entry properties[] = {
		PROPERTY_ENTRY_U32("clock-frequency", bus->config.clock_hz), {}
	};
	struct i2c_adapter *adapter = &bus->adapter;

	snprintf(adapter->name, sizeof(adapter->name), "lcdctl-sim %s", sim->name);
	adapter->owner = THIS_MODULE;
	adapter->algo = bus->config.smbus == SIM_PLAIN_I2C ? &plain_algorithm : &smbus_algorithm;
	if (bus->config.quick == SIM_QUICK_SENDS_ZERO)
		adapter->algo = &mcp2221_algorithm;
	adapter->dev.parent = sim->parent;
	bus->quirks.max_write_len = bus->config.max_write;
	adapter->quirks = bus->config.max_write ? &bus->quirks : NULL;
	i2c_set_adapdata(adapter, bus);

	if (sim->parent) {
		device_set_node(&adapter->dev, dev_fwnode(sim->parent));
		return 0;
	}
	bus->clock = fwnode_create_software_node(properties, NULL);
	if (IS_ERR(bus->clock))
		return PTR_ERR(bus->clock);
	device_set_node(&adapter->dev, bus->clock);
	return 0;
}

static int add_bus(struct sim_device *sim)
{
	struct sim_bus *bus = kzalloc(sizeof(*bus), GFP_KERNEL);
	int ret;

	if (!bus)
		return -ENOMEM;
	bus->config = *sim_config_of(sim);
	bus->panel[bus->config.address] = sim;
	if (bus->config.light_chip)
		bus->panel[bus->config.light_address] = sim;
	bus->panels = 1;
	sim->front_data = bus;
	ret = describe_adapter(bus, sim) ?: i2c_add_adapter(&bus->adapter);
	if (ret)
		free_bus(bus);
	return ret;
}

static void seat(struct sim_bus *bus, int address, struct sim_device *sim)
{
	i2c_lock_bus(&bus->adapter, I2C_LOCK_SEGMENT);
	bus->panel[address] = sim;
	i2c_unlock_bus(&bus->adapter, I2C_LOCK_SEGMENT);
}

static int sim_i2c_add(struct sim_device *sim)
{
	struct sim_config *config = &sim->board.panel.config;
	struct sim_bus *bus;

	if (!sim->neighbour)
		return add_bus(sim);
	bus = sim->neighbour->front_data;
	if (bus->panel[config->address])
		return -EBUSY;
	config->clock_hz = bus->config.clock_hz;
	sim->front_data = bus;
	bus->panels++;
	seat(bus, config->address, sim);
	if (config->light_chip)
		seat(bus, config->light_address, sim);
	return 0;
}

static void sim_i2c_remove(struct sim_device *sim)
{
	struct sim_bus *bus = sim->front_data;

	if (--bus->panels) {
		seat(bus, sim_config_of(sim)->address, NULL);
		seat(bus, sim_config_of(sim)->light_address, NULL);
		return;
	}
	i2c_del_adapter(&bus->adapter);
	free_bus(bus);
}

const struct sim_front sim_i2c_front = {
	.owner = THIS_MODULE,
	.add = sim_i2c_add,
	.remove = sim_i2c_remove,
};
