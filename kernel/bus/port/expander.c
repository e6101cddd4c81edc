// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "expander.h"

#define NS_PER_US 1000

/* Idle values cost bus time and a sleep costs a new transfer; this is about even. */
#define PAD_LIMIT_NS 250000

#define PCF8574_POWER_ON 0xff

#define MCP_PORT_STRIDE 0x10
#define MCP23017_UNBANKED_IOCON 0x0a

/* SEQOP stops the register pointer, so that every byte of a write reaches the port. */
#define MCP_IOCON_SEQOP 0x20
#define MCP_IOCON_BANK 0x80

static bool has_registers(const struct lcd_expander *expander)
{
	return expander->spec->wiring != LCDCTL_WIRING_PCF8574;
}

static int count_ports(const struct lcd_expander *expander)
{
	return lcd_wiring_at(expander->spec->wiring)->port_pins / LCD_PORT_PINS;
}

static int signal_port(const struct lcd_expander *expander)
{
	return lcd_pins_signal_port(&expander->port.map);
}

static u8 port_register(int port, u8 reg)
{
	return port * MCP_PORT_STRIDE + reg;
}

static int write_register(struct lcd_expander *expander, u8 reg, u8 value)
{
	const u8 bytes[] = { reg, value };

	return expander->i2c->write(expander->i2c, bytes, sizeof(bytes));
}

/* Where values go in the buffer: behind the register's number, if there is one. */
static u8 *values_of(struct lcd_expander *expander)
{
	return expander->buffer + has_registers(expander);
}

static int write_values(struct lcd_expander *expander, size_t length)
{
	size_t header = has_registers(expander);
	u8 *next = expander->buffer;

	while (length) {
		size_t taken = lcd_min(length, expander->i2c->max_write - header);
		int result;

		/* From the second write on, this overwrites a value that has been sent. */
		if (header)
			next[0] = port_register(signal_port(expander), MCP_GPIO);

		result = expander->i2c->write(expander->i2c, next, header + taken);
		if (result == LCD_I2C_TOO_LONG)
			continue;
		if (result)
			return result;
		next += taken;
		length -= taken;
	}
	return 0;
}

/* The signal port as it is now or, if the adapter cannot read, as it may be. */
static int read_port(struct lcd_expander *expander)
{
	int reg = port_register(signal_port(expander), MCP_OLAT);
	int found = expander->i2c->read(expander->i2c,
					has_registers(expander) ? reg : LCD_I2C_NO_REGISTER);

	if (found != -EOPNOTSUPP)
		return found;
	if (!has_registers(expander))
		return PCF8574_POWER_ON;
	return expander->port.value | lcd_pins_enables(&expander->port.map);
}

static int lower_enable(struct lcd_expander *expander, unsigned int lights)
{
	int found = read_port(expander);

	if (found < 0)
		return found;
	lcd_port_recover(&expander->port, &expander->spec->timing, found, lights,
			 values_of(expander));
	return write_values(expander, 2);
}

static int mcp_set_mode(struct lcd_expander *expander)
{
	int error;

	if (count_ports(expander) == 1)
		return write_register(expander, MCP_IOCON, MCP_IOCON_SEQOP);

	/*
	 * Where IOCON is depends on BANK. The first write clears BANK if it is
	 * set, and otherwise only disables port B's interrupts.
	 */
	error = write_register(expander, MCP_IOCON, 0);
	if (error)
		return error;
	return write_register(expander, MCP23017_UNBANKED_IOCON, MCP_IOCON_BANK | MCP_IOCON_SEQOP);
}

/* The port that does not carry the signals has at most backlights and R/W. */
static int mcp_write_other_port(struct lcd_expander *expander, unsigned int lights)
{
	int other = !signal_port(expander);

	if (count_ports(expander) == 1)
		return 0;
	return write_register(expander, port_register(other, MCP_OLAT),
			      lcd_pins_lit(&expander->port.map, lights) >> (other * LCD_PORT_PINS));
}

/* Spare pins stay inputs, pulled up: on the RGB plate they are buttons to ground. */
static int mcp_set_directions(struct lcd_expander *expander)
{
	int error = 0;
	int port;

	for (port = 0; port < count_ports(expander) && !error; port++) {
		u8 inputs = ~(lcd_pins_driven(&expander->port.map) >> (port * LCD_PORT_PINS));

		error = write_register(expander, port_register(port, MCP_IODIR), inputs);
		if (!error)
			error = write_register(expander, port_register(port, MCP_GPPU), inputs);
	}
	return error;
}

/* Latches before directions: a chip that was reset then drives no wrong level. */
int lcd_expander_prepare(struct lcd_expander *expander, unsigned int lights)
{
	int error;

	if (!has_registers(expander))
		return lower_enable(expander, lights);

	error = mcp_set_mode(expander);
	if (!error)
		error = lower_enable(expander, lights);
	if (!error)
		error = mcp_write_other_port(expander, lights);
	if (!error)
		error = mcp_set_directions(expander);
	return error;
}
EXPORT_SYMBOL_GPL(lcd_expander_prepare);

/* Sleeps until at most @left_ns of the last step's wait remain. */
static void catch_up(struct lcd_expander *expander, u32 left_ns)
{
	struct lcd_i2c *i2c = expander->i2c;
	u32 owed_ns = expander->port.owed_ns;
	u64 now = i2c->wait_until(i2c, owed_ns > left_ns ? i2c->idle_since + owed_ns - left_ns : 0);

	lcd_port_elapse(&expander->port, now - i2c->idle_since);
	i2c->idle_since = now;
}

/* A short wait is left to the encoder. A long one is slept, but for what the transfer covers. */
static void wait_for(struct lcd_expander *expander, const struct lcd_step *step)
{
	struct lcd_port *port = &expander->port;
	u32 address_ns = 0, left_ns = 0;

	/* Before E falls come the chip's address and two values. */
	if (step->flags & LCD_STEP_ENABLES) {
		address_ns = port->byte_ns;
		left_ns = address_ns + lcd_min(2 * port->byte_ns, PAD_LIMIT_NS);
	}
	catch_up(expander, lcd_port_must_wait(port) ? left_ns : PAD_LIMIT_NS);
	lcd_port_elapse(port, address_ns);
}

int lcd_expander_send(struct lcd_expander *expander, const struct lcd_step *steps,
		      unsigned int count)
{
	size_t room = lcd_min(expander->i2c->budget,
			      sizeof(expander->buffer) - has_registers(expander));
	unsigned int done;
	size_t length;
	int error;

	do {
		lcd_port_set_pace(&expander->port, &expander->spec->timing, expander->i2c->byte_ns);
		wait_for(expander, steps);
		done = lcd_port_encode(&expander->port, steps, count, values_of(expander), room,
				       &length);
		error = write_values(expander, length);
	} while (!done && !error);

	if (steps->flags & LCD_STEP_ENABLES)
		expander->written_ns = expander->i2c->idle_since;
	return error ? error : (int)done;
}
EXPORT_SYMBOL_GPL(lcd_expander_send);

int lcd_expander_set_lights(struct lcd_expander *expander, unsigned int lights)
{
	int error;

	/* The write below restarts the clock on which a wait is counted. */
	catch_up(expander, expander->port.owed_ns);

	*values_of(expander) = lcd_port_set_lights(&expander->port, lights);
	error = write_values(expander, 1);
	return error ? error : mcp_write_other_port(expander, lights);
}
EXPORT_SYMBOL_GPL(lcd_expander_set_lights);

/* Other software expects R/W low, and the registers as a reset leaves them. */
void lcd_expander_leave(struct lcd_expander *expander)
{
	struct lcd_port *port = &expander->port;

	if (has_registers(expander)) {
		write_register(expander, MCP_IOCON, 0);
	} else if (port->value & port->rw_bit) {
		port->value &= port->light_bits;
		*values_of(expander) = port->value;
		write_values(expander, 1);
	}
}
EXPORT_SYMBOL_GPL(lcd_expander_leave);

/* An MCP230xx drives its outputs hard, so each read would need its pins turned round. */
bool lcd_expander_can_read(const struct lcd_expander *expander)
{
	return !has_registers(expander) && expander->port.rw_bit;
}
EXPORT_SYMBOL_GPL(lcd_expander_can_read);

static size_t repeat_value(struct lcd_expander *expander, size_t length, u8 value, int times)
{
	memset(values_of(expander) + length, value, times);
	expander->port.value = value;
	return length + times;
}

/* The port is read while E is high, between two writes. */
int lcd_expander_read(struct lcd_expander *expander, struct lcd_step *step)
{
	int strobe, strobes = step->flags & LCD_STEP_NIBBLE ? 1 : 2;
	struct lcd_port *port = &expander->port;
	struct lcd_i2c *i2c = expander->i2c;
	u8 idle = lcd_port_reading(port, step->flags);
	u8 enable = port->enable_bits[step->flags & LCD_STEP_ENABLES];
	u64 sampled_ns = 0;
	size_t length;
	int ret;

	/* The chip's address and a value come before E rises. */
	port->owed_ns += lcd_address_update_ns(&expander->spec->timing);
	catch_up(expander, 2 * i2c->byte_ns);

	step->byte = 0;
	length = repeat_value(expander, 0, idle, port->value != idle);
	for (strobe = 0; strobe < strobes; strobe++) {
		length = repeat_value(expander, length, idle | enable, port->pulse);
		if (strobe || !(step->flags & LCD_STEP_LOW_NIBBLE)) {
			ret = write_values(expander, length);
			if (!ret)
				ret = i2c->read(i2c, LCD_I2C_NO_REGISTER);
			if (ret < 0)
				return ret;
			if (!strobe)
				sampled_ns = i2c->idle_since - expander->written_ns;
			step->byte |= lcd_port_nibble(port, ret) << (strobe ? 0 : LCD_DATA_PINS);
			length = 0;
		}
		length = repeat_value(expander, length, idle, port->pulse);
	}
	port->owed_ns = NS_PER_US * step->wait_us;
	step->wait_us = lcd_step_microseconds(sampled_ns);
	return write_values(expander, length);
}
EXPORT_SYMBOL_GPL(lcd_expander_read);

void lcd_expander_init(struct lcd_expander *expander, const struct lcd_spec *spec,
		       const struct lcd_pin_map *map, struct lcd_i2c *i2c)
{
	*expander = (struct lcd_expander){ .spec = spec, .i2c = i2c };
	lcd_port_init(&expander->port, map, &spec->timing, i2c->byte_ns, PAD_LIMIT_NS);
}
EXPORT_SYMBOL_GPL(lcd_expander_init);
