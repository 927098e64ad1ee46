// SPDX-License-Identifier: GPL-2.0-only
/* The registers, ports and keys of the MAX6954 and MAX6955. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "max6955.h"

#define GPIO		0x05
#define MASKS		0x08	/* as written; read, they are the debounced keys */
#define PRESSED		0x0c	/* as read; the first is DIGIT_TYPE as written */

#define CONFIG_P	BIT(7)
#define BANKS		4
#define ALL_PORTS	0x1f
#define IRQ_PORT	BIT(4)

static u8 sim_max6955_stored(const struct sim_chip *chip, u8 reg)
{
	switch (reg) {
	case DECODE:
	case SIM_PORTS:
	case MASKS ... MASKS + BANKS - 1:
	case DIGIT_TYPE:
	case INTENSITIES ... INTENSITIES + CATHODES - 1:
	case SIM_P0 ... SIM_P0 + 2 * CATHODES - 1:
	case SIM_P1 ... SIM_P1 + 2 * CATHODES - 1:
		return 0xff;
	case INTENSITY:
		return 0x0f;
	case SIM_SCAN_LIMIT:
		return 0x07;
	case SIM_CONFIG:
		return SIM_CONFIG_S | SIM_CONFIG_B | SIM_CONFIG_E | CONFIG_I;
	case GPIO:
		return ALL_PORTS;
	case SIM_TEST:
		return 0x01;
	}
	return 0;
}

static void sim_max6955_power_up(struct sim_chip *chip)
{
	chip->reg[DECODE] = 0xff;
	chip->reg[SIM_SCAN_LIMIT] = 7;
	chip->reg[SIM_PORTS] = ALL_PORTS;
	memset(&chip->reg[SIM_P0], ' ', CATHODES);
	memset(&chip->reg[SIM_P1], ' ', CATHODES);
}

static unsigned int sim_max6955_banks(const struct sim_chip *chip)
{
	return min(chip->reg[SIM_PORTS] >> 5, BANKS);
}

/* The ports that the keyscan has taken */
static u8 sim_max6955_taken(const struct sim_chip *chip)
{
	unsigned int banks = sim_max6955_banks(chip);

	return banks ? IRQ_PORT | (BIT(banks) - 1) : 0;
}

/*
 * Nothing says that the outputs hold in shutdown, so they let go. The datasheet has the
 * keyscan ignore P4's direction, but code that is known to work makes it an output.
 */
static u8 sim_max6955_pulled_low(const struct sim_chip *chip)
{
	u8 taken = sim_max6955_taken(chip);
	u8 low = chip->keys.irq ? taken & IRQ_PORT & ~chip->reg[SIM_PORTS] : 0;

	if (sim_chip_running(chip))
		low |= ALL_PORTS & ~(taken | chip->reg[SIM_PORTS] | chip->reg[GPIO]);
	return low;
}

static u8 sim_max6955_ports(const struct sim_chip *chip)
{
	return ALL_PORTS & ~(sim_max6955_pulled_low(chip) | chip->keys.inputs_low);
}

static bool sim_max6955_pin(const struct sim_chip *chip)
{
	return sim_max6955_ports(chip) & IRQ_PORT;
}

static u32 sim_max6955_wired(const struct sim_chip *chip)
{
	u32 bank = BIT(chip->view.scanned) - 1;

	return (bank * 0x01010101) & (BIT_ULL(8 * sim_max6955_banks(chip)) - 1);
}

/* A masked key may never show as debounced. */
static void sim_max6955_sampled(struct sim_chip *chip, u32 fresh)
{
	unsigned int bank;
	u32 enabled = 0;

	for (bank = 0; bank < BANKS; bank++)
		enabled |= (u32)chip->reg[MASKS + bank] << 8 * bank;

	chip->keys.debounced |= fresh & enabled;
	if (fresh & enabled)
		chip->keys.irq = true;
}

static const struct sim_keypad sim_max6955_keypad = {
	.keys = 8 * BANKS,
	.sample_ns = 12800 * NSEC_PER_USEC,
	.inputs = ALL_PORTS,
	.wired = sim_max6955_wired,
	.sampled = sim_max6955_sampled,
	.pin = sim_max6955_pin,
	.ports = sim_max6955_ports,
};

/* Judged by what the driver has sent, as a fault may have changed the registers since. */
static void sim_max6955_check_modes(struct sim_chip *chip)
{
	u8 unknown = sim_chip_meant(chip, DIGIT_TYPE) & ~sim_chip_meant(chip, DECODE);

	if (unknown)
		sim_violation(chip->board, chip,
			      "running with 14-segment type but no decoding on cathodes 0x%02x",
			      unknown);
}

static void sim_max6955_check(struct sim_chip *chip, u8 reg, u8 value)
{
	bool running = chip->reg[SIM_CONFIG] & SIM_CONFIG_S;

	if (reg == SIM_CONFIG) {
		chip->sent[reg] = value;
		running = value & SIM_CONFIG_S;
	} else {
		/* It is not the driver's fault if a spike undid its shutdown. */
		running = running && (sim_chip_meant(chip, SIM_CONFIG) & SIM_CONFIG_S);
		if (sim_chip_changes(chip, reg, value) && running)
			sim_violation(chip->board, chip, "%s changed outside shutdown",
				      reg == DECODE ? "decode mode" : "digit type");
	}

	if (running)
		sim_max6955_check_modes(chip);
}

static bool sim_max6955_write(struct sim_chip *chip, u8 reg, u8 value)
{
	bool known;

	if ((reg == DECODE || reg == DIGIT_TYPE || reg == SIM_CONFIG) && !chip->board->injecting)
		sim_max6955_check(chip, reg, value);

	if (reg == SIM_CONFIG && (value & SIM_CONFIG_T))
		sim_chip_restart_blink(chip);
	/* "Cleared" may mean blanks, or zeros, which a cathode that decodes shows. */
	if (reg == SIM_CONFIG && (value & SIM_CONFIG_R)) {
		memset(&chip->reg[SIM_P0], 0, 2 * CATHODES);
		memset(&chip->reg[SIM_P1], 0, 2 * CATHODES);
	}

	known = sim_chip_store(chip, reg, value);
	if (reg <= SIM_TEST && !chip->board->injecting)
		chip->pulled_low |= sim_max6955_pulled_low(chip) & ~sim_max6955_taken(chip);
	return known;
}

/* Pins are read, not latches. The ports of the keyscan, IRQ included, may read as anything. */
static u8 sim_max6955_read_ports(struct sim_chip *chip)
{
	u8 unknown = sim_chip_running(chip) ? sim_max6955_taken(chip) : ALL_PORTS;

	return (sim_max6955_ports(chip) & ~unknown) |
	       (prandom_u32_state(&chip->board->random) & unknown);
}

static u8 sim_max6955_read_debounced(struct sim_chip *chip, unsigned int bank)
{
	u8 value = chip->keys.debounced >> 8 * bank;

	chip->keys.debounced &= ~(0xffU << 8 * bank);
	chip->keys.irq = false;
	sim_keyscan_update(chip);
	return value;
}

static u8 sim_max6955_read(struct sim_chip *chip, u8 reg)
{
	switch (reg) {
	case SIM_CONFIG:
		return chip->reg[reg] | (sim_chip_phase(chip, ktime_get()) ? 0 : CONFIG_P);
	case GPIO:
		return sim_max6955_read_ports(chip);
	case MASKS ... MASKS + BANKS - 1:
		return sim_max6955_read_debounced(chip, reg - MASKS);
	case PRESSED ... PRESSED + BANKS - 1:
		return chip->keys.pressed >> 8 * (reg - PRESSED);
	case (SIM_P0 | SIM_P1) ... (SIM_P0 | SIM_P1) + 2 * CATHODES - 1:
		return 0;
	}

	/* Nothing is promised for the no-op and for addresses that are not listed. */
	if (!sim_max6955_stored(chip, reg))
		return prandom_u32_state(&chip->board->random);
	return chip->reg[reg];
}

#define SIM_MAX6955_MODEL				\
	SIM_MAX695X_REGISTERS,				\
	.register_mask = 0x7f,				\
	.keypad = &sim_max6955_keypad,			\
	.factory = 0x0d,				\
	.dead_clock_hz = 95000,				\
	.fit = sim_max6955_fit,				\
	.stored = sim_max6955_stored,			\
	.power_up = sim_max6955_power_up,		\
	.write = sim_max6955_write,			\
	.read = sim_max6955_read,			\
	.render = sim_max6955_render

/* Its timing table was not seen, so DOUT is taken to be as slow as the MAX6952's. */
const struct sim_model sim_max6954 = {
	.name = "max6954",
	.spi = true,
	.dout = true,
	.max_hz = 26000000,
	.last_address = SIM_CHIP_SELECTS - 1,
	SIM_MAX6955_MODEL,
};

/* The datasheet does not say that the pointer moves on from 0x0d or 0x0e. */
const struct sim_model sim_max6955 = {
	.name = "max6955",
	.first_address = 0x60,
	.last_address = 0x6f,
	.pointer_stays = BIT(0x0d) | BIT(0x0e),
	SIM_MAX6955_MODEL,
};
