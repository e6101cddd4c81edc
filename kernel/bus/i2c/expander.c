// SPDX-License-Identifier: GPL-2.0-only
/* Panels behind a PCF8574, an MCP23008 or an MCP23017. */

#include "bus/port/pin_map.h"
#include "i2c.h"

/* Idle values cost bus time and a sleep costs a new transfer; this is about even. */
#define PAD_LIMIT_NS (250 * NSEC_PER_USEC)

#define PCF8574_POWER_ON 0xff

#define MCP_PORT_STRIDE 0x10
#define MCP23017_UNBANKED_IOCON 0x0a

/* SEQOP stops the register pointer, so that every byte of a write reaches the port. */
#define MCP_IOCON_SEQOP 0x20
#define MCP_IOCON_BANK 0x80

static bool has_registers(const struct i2c_panel *panel)
{
	return panel->bus.spec.wiring != LCDCTL_WIRING_PCF8574;
}

static int count_ports(const struct i2c_panel *panel)
{
	return lcd_wiring_at(panel->bus.spec.wiring)->port_pins / LCD_PORT_PINS;
}

static int signal_port(const struct i2c_panel *panel)
{
	return lcd_pins_signal_port(&panel->port.map);
}

static u8 port_register(int port, u8 reg)
{
	return port * MCP_PORT_STRIDE + reg;
}

static int write_register(struct i2c_panel *panel, u8 reg, u8 value)
{
	const u8 bytes[] = { reg, value };

	return i2c_link_write(&panel->link, bytes, sizeof(bytes));
}

/* Where values go in the buffer: behind the register's number, if there is one. */
static u8 *values_of(struct i2c_panel *panel)
{
	return panel->buffer + has_registers(panel);
}

static int write_values(struct i2c_panel *panel, size_t length)
{
	size_t header = has_registers(panel);
	u8 *piece = panel->buffer;

	while (length) {
		size_t taken = min(length, panel->link.max_write - header);
		int result;

		/* From the second piece on, this overwrites a value that has been sent. */
		if (header)
			piece[0] = port_register(signal_port(panel), MCP_GPIO);

		result = i2c_link_write(&panel->link, piece, header + taken);
		if (result == I2C_LINK_TOO_LONG)
			continue;
		if (result)
			return result;
		piece += taken;
		length -= taken;
	}
	return 0;
}

/* The signal port as it is now or, if the adapter cannot read, as it may be. */
static int read_port(struct i2c_panel *panel)
{
	const struct i2c_client *client = panel->link.client;

	if (!has_registers(panel)) {
		if (!i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_READ_BYTE))
			return PCF8574_POWER_ON;
		return i2c_smbus_read_byte(client);
	}

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_READ_BYTE_DATA))
		return panel->port.value | lcd_pins_enables(&panel->port.map);
	return i2c_smbus_read_byte_data(client, port_register(signal_port(panel), MCP_OLAT));
}

static int lower_enable(struct i2c_panel *panel, unsigned int lights)
{
	int found = read_port(panel);

	if (found < 0)
		return found;
	lcd_port_recover(&panel->port, &panel->bus.spec.timing, found, lights, values_of(panel));
	return write_values(panel, 2);
}

static int mcp_set_mode(struct i2c_panel *panel)
{
	int error;

	if (count_ports(panel) == 1)
		return write_register(panel, MCP_IOCON, MCP_IOCON_SEQOP);

	/*
	 * Where IOCON is depends on BANK. The first write clears BANK if it is
	 * set, and otherwise only disables port B's interrupts.
	 */
	error = write_register(panel, MCP_IOCON, 0);
	if (error)
		return error;
	return write_register(panel, MCP23017_UNBANKED_IOCON, MCP_IOCON_BANK | MCP_IOCON_SEQOP);
}

/* The port that does not carry the signals has at most backlights and R/W. */
static int mcp_write_other_port(struct i2c_panel *panel, unsigned int lights)
{
	int other = !signal_port(panel);

	if (count_ports(panel) == 1)
		return 0;
	return write_register(panel, port_register(other, MCP_OLAT),
			      lcd_pins_lit(&panel->port.map, lights) >> (other * LCD_PORT_PINS));
}

/* Spare pins stay inputs, pulled up: on the RGB plate they are buttons to ground. */
static int mcp_set_directions(struct i2c_panel *panel)
{
	int error = 0;
	int port;

	for (port = 0; port < count_ports(panel) && !error; port++) {
		u8 inputs = ~(lcd_pins_driven(&panel->port.map) >> (port * LCD_PORT_PINS));

		error = write_register(panel, port_register(port, MCP_IODIR), inputs);
		if (!error)
			error = write_register(panel, port_register(port, MCP_GPPU), inputs);
	}
	return error;
}

/* Latches before directions: a chip that was reset then drives no wrong level. */
static int expander_prepare(struct lcdctl_bus *bus, unsigned int lights)
{
	struct i2c_panel *panel = to_i2c_panel(bus);
	int error;

	if (!has_registers(panel))
		return lower_enable(panel, lights);

	error = mcp_set_mode(panel);
	if (!error)
		error = lower_enable(panel, lights);
	if (!error)
		error = mcp_write_other_port(panel, lights);
	if (!error)
		error = mcp_set_directions(panel);
	return error;
}

static void catch_up(struct i2c_panel *panel)
{
	ktime_t now;

	if (lcd_port_must_wait(&panel->port))
		lcdctl_sleep_until(ktime_add_ns(panel->link.idle_since, panel->port.owed_ns));

	now = ktime_get();
	lcd_port_elapse(&panel->port, ktime_to_ns(ktime_sub(now, panel->link.idle_since)));
	panel->link.idle_since = now;
}

static int expander_send(struct lcdctl_bus *bus, const struct lcd_step *steps, unsigned int count)
{
	struct i2c_panel *panel = to_i2c_panel(bus);
	size_t room = min(panel->link.budget, sizeof(panel->buffer) - has_registers(panel));
	unsigned int done;
	size_t length;
	int error;

	do {
		catch_up(panel);
		lcd_port_set_pace(&panel->port, &bus->spec.timing, panel->link.byte_ns);
		done = lcd_port_encode(&panel->port, steps, count, values_of(panel), room, &length);
		error = write_values(panel, length);
	} while (!done && !error);

	return error ? error : (int)done;
}

static int expander_set_lights(struct lcdctl_bus *bus, unsigned int lights)
{
	struct i2c_panel *panel = to_i2c_panel(bus);
	ktime_t idle = ktime_sub(ktime_get(), panel->link.idle_since);
	int error;

	/* The write below restarts the clock on which a wait is counted. */
	lcd_port_elapse(&panel->port, ktime_to_ns(idle));

	*values_of(panel) = lcd_port_set_lights(&panel->port, lights);
	error = write_values(panel, 1);
	return error ? error : mcp_write_other_port(panel, lights);
}

/* Other software expects the registers as a reset leaves them. The pins keep their levels. */
static void expander_leave(struct lcdctl_bus *bus)
{
	struct i2c_panel *panel = to_i2c_panel(bus);

	if (has_registers(panel))
		write_register(panel, MCP_IOCON, 0);
}

static const struct lcdctl_bus_ops expander_ops = {
	.prepare = expander_prepare,
	.send = expander_send,
	.set_lights = expander_set_lights,
	.leave = expander_leave,
};

int i2c_expander_init(struct i2c_panel *panel)
{
	struct lcd_pin_map map;
	int error;

	error = lcdctl_read_pin_map(&panel->link.client->dev, &panel->bus.spec,
				    count_ports(panel) * LCD_PORT_PINS, &map);
	if (error)
		return error;

	lcd_port_init(&panel->port, &map, &panel->bus.spec.timing, panel->link.byte_ns,
		      PAD_LIMIT_NS);
	panel->bus.ops = &expander_ops;
	return i2c_buttons_init(panel);
}
