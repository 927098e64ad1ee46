/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Simulated Maxim LED controllers on simulated buses. Everything here comes
 * from the datasheets: nothing is shared with the drivers under test.
 */
#ifndef MAX69XX_SIM_H
#define MAX69XX_SIM_H

#include <linux/bits.h>
#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/list.h>
#include <linux/prandom.h>
#include <linux/spinlock.h>
#include <linux/types.h>

#define SIM_MAX_CHIPS		256
#define SIM_CHIP_SELECTS	16
#define SIM_REGISTERS		128
#define SIM_KEYS		32
#define SIM_COLUMNS		5
#define SIM_RAM_GLYPHS		24
#define SIM_FONT_BYTES		(SIM_RAM_GLYPHS * SIM_COLUMNS)

#define SIM_NOMINAL_HZ		4000000

#define SIM_HISTORY		8192
#define SIM_LOG			32768
#define SIM_LOG_START		BIT(8)
#define SIM_VIOLATIONS		64

/* The registers and bits that all MAX695x chips, or all that have them, agree on */
#define SIM_NOOP		0x00
#define SIM_SCAN_LIMIT		0x03
#define SIM_CONFIG		0x04
#define SIM_PORTS		0x06
#define SIM_TEST		0x07
#define SIM_P0			0x20
#define SIM_P1			0x40

#define SIM_CONFIG_S		BIT(0)
#define SIM_CONFIG_B		BIT(2)
#define SIM_CONFIG_E		BIT(3)
#define SIM_CONFIG_T		BIT(4)
#define SIM_CONFIG_R		BIT(5)

#define SIM_MAX695X_REGISTERS	.shutdown = SIM_CONFIG, .test = SIM_TEST

/* Values of sim_chip.sent, for the control registers below SIM_CONTROLS */
#define SIM_CONTROLS		0x10
#define SIM_NOT_SENT		(-1)
#define SIM_MAYBE_SENT		(-2)	/* on SPI, while the chip could not hear */

struct i2c_msg;
struct sim_chip;
struct sim_irq;

/*
 * The light that a chip gives. A matrix digit is five column bytes, a
 * 7-segment digit a big-endian word, a 14- or 16-segment one three such bytes.
 */
struct sim_view {
	u8 leds[2][32];		/* in each blink phase */
	u8 duty[16];		/* in the chip's steps; 0 for a digit that is not driven */
	u8 scanned;
	u8 blink;		/* 0 off, 1 slow, 2 fast */
};

/* A chip's keyscan, and the pins that go with it. Bit n of a u32 is key n. */
struct sim_keypad {
	unsigned int keys;
	u32 sample_ns;
	u8 inputs;		/* bit n is set if a test can drive input n */

	/* The keys that the registers let the scan see */
	u32 (*wired)(const struct sim_chip *chip);
	/* A sample has been taken, and has debounced the keys in fresh. */
	void (*sampled)(struct sim_chip *chip, u32 fresh);
	/* The level of the IRQ pin, and those of the ports if any; the board has pull-ups. */
	bool (*pin)(const struct sim_chip *chip);
	u8 (*ports)(const struct sim_chip *chip);
};

struct sim_model {
	const char *name;
	bool spi;
	bool dout;
	bool overhears;		/* shifts on every SPI clock, selected or not */
	u32 max_hz;		/* of SPI */
	u8 first_address, last_address;
	u8 register_mask;	/* the bits of a command byte that are its address */
	u16 pointer_stays;	/* bit n is set if an I2C burst gets no further than register n */
	u8 digits;
	u8 digit_bytes;
	u8 shutdown, test;	/* the registers whose bit 0 makes the chip run */
	u8 factory;		/* 0 for none */
	u32 dead_clock_hz;	/* 0 for a chip without an OSC pin, which cannot blink */
	const struct sim_keypad *keypad;

	/* For a chip whose digits are the board's choice */
	int (*fit)(struct sim_chip *chip);
	/* The bits that a register stores */
	u8 (*stored)(const struct sim_chip *chip, u8 reg);
	void (*power_up)(struct sim_chip *chip);
	/* Returns false if there is no such register. */
	bool (*write)(struct sim_chip *chip, u8 reg, u8 value);
	u8 (*read)(struct sim_chip *chip, u8 reg);
	void (*render)(const struct sim_chip *chip, struct sim_view *view);
};

struct sim_keyscan {
	struct hrtimer timer;
	ktime_t epoch;			/* when the scan began; 0 while it stands still */
	ktime_t next_sample;		/* 0 while no sample could change anything */
	ktime_t due[SIM_KEYS][2];	/* scheduled release and press, or 0 */
	ktime_t first_due;
	u32 closed;			/* the switches themselves */
	u32 pressed;			/* in the last sample */
	u32 reported;			/* debounced, and not seen open since */
	u32 debounced;			/* and not read yet */
	bool irq;			/* MAX6954 and MAX6955 */
	u8 inputs_low;
	u32 presses[SIM_KEYS];
	ktime_t last_press[SIM_KEYS];
};

struct sim_chip {
	struct sim_board *board;
	const struct sim_model *model;
	unsigned int index;
	unsigned int address;		/* or chip select */
	int channel;			/* of the I2C multiplexer; -1 if not behind it */
	u8 digits, digit_bytes;
	u8 segments;			/* of a digit, on a MAX6954 or MAX6955 */
	bool absent;

	u8 reg[SIM_REGISTERS];
	u8 pointer;			/* I2C */
	u16 shift;			/* SPI */
	u8 font[SIM_FONT_BYTES];
	u8 font_pointer;
	s16 sent[SIM_CONTROLS];		/* by the driver, since it switched the supply on */
	ktime_t safe_until;		/* MAX7219: its scan limit has only just been sent */

	/* The blink counter, in nanoseconds at 4 MHz, stood at blink_count at blink_since. */
	u64 blink_count;
	ktime_t blink_since;
	u32 blink_hz;

	struct sim_keyscan keys;

	struct sim_view view;
	u8 phase_seen;
	u32 restarts, font_bytes, glyph_overwrites;
	u32 cut_running;		/* times that supply or clock went outside shutdown */
	u8 pulled_low;			/* the ports that the driver has had low */
};

struct sim_eeprom_model {
	const char *name;
	unsigned int size, page, address_bytes;
};

struct sim_eeprom {
	struct list_head node;
	struct sim_board *board;
	const struct sim_eeprom_model *model;
	u8 address;
	unsigned int pointer;
	ktime_t busy_until;
	u32 writes;			/* bytes stored, ever */
	u8 data[];
};

struct sim_change {
	ktime_t time;
	s16 reg;			/* -1 if no register write caused it */
	u8 value;
	u8 chip;
	u8 phase;
	struct sim_view view;
};

struct sim_wire {
	u64 bytes, transfers, messages, frames, failed, wire_ns;
	u64 cs_high_ns;			/* the shortest; 0 until there is one */
	ktime_t first;
	unsigned int logged;
};

struct sim_fault {
	unsigned int skip;
	int count;			/* negative for no end */
	unsigned int bytes;
	int error;
	u32 takes_us;			/* before the error is returned */
};

struct sim_board {
	struct device *dev;
	struct sim_irq *irq;

	/* Protects all below, chips included. Timers take it. */
	spinlock_t lock;
	bool powered, clocked, suspended, leaving;
	bool junk;
	bool real_time;
	bool sending, stalled;		/* a message is on the wire; it waits to fail */
	ktime_t sent;			/* when the last one ended */
	bool injecting;			/* what the chips get now is not the driver's doing */
	u32 osc_hz;			/* 0 if each chip has its own RC oscillator */
	u32 blink_cycles;		/* of OSC in a slow phase */
	u32 rise_ms;			/* of the supply */
	ktime_t risen;			/* when the supply will be up; 0 once it is */
	struct rnd_state random;
	struct sim_fault fault;
	u32 nack_us;			/* until an I2C address counts as unanswered */

	struct sim_wire wire;
	u16 *log;
	struct sim_change *history;
	unsigned int changes;
	char violation[SIM_VIOLATIONS][112];
	unsigned int violations;

	unsigned int num_chips;
	struct sim_chip *chips;
	struct list_head eeproms;
};

extern const struct sim_model sim_max6950, sim_max6951, sim_max6952, sim_max6953;
extern const struct sim_model sim_max6954, sim_max6955, sim_max6958, sim_max6959;
extern const struct sim_model sim_max7219, sim_max7221;
extern const struct file_operations sim_control_fops;

/* These take the board's lock themselves. */
int sim_i2c_add(struct sim_board *board);
int sim_spi_add(struct sim_board *board);
int sim_irq_add(struct sim_board *board);
int sim_supply_add(struct sim_board *board);
int sim_report_add(struct sim_board *board);
int sim_record_add(struct sim_board *board);
int sim_keyscan_add(struct sim_chip *chip);
int sim_eeprom_add(struct sim_board *board, const char *text);
void sim_lock_between_updates(struct sim_board *board);

void sim_rom_init(void);
const u8 *sim_rom_glyph(u8 code);
void sim_max6955_rom_init(void);
u32 sim_max6955_glyph(u8 code, bool fourteen);
u8 sim_seven_named(const char *segments);
u8 sim_seven_hex(u8 code);

/* All the rest need it held. */
static inline bool sim_chip_running(const struct sim_chip *chip)
{
	return chip->board->powered &&
	       ((chip->reg[chip->model->shutdown] & 1) || chip->reg[chip->model->test]);
}

/* How many planes a chip that can blink is showing; render() need not draw the other. */
static inline unsigned int sim_chip_planes(const struct sim_chip *chip)
{
	return (chip->reg[SIM_CONFIG] & SIM_CONFIG_E) && !chip->reg[SIM_TEST] ? 2 : 1;
}

u64 sim_chip_blink_count(const struct sim_chip *chip, ktime_t now);
unsigned int sim_chip_phase(const struct sim_chip *chip, ktime_t now);
void sim_chip_shift_blink(struct sim_chip *chip, u64 ns);
void sim_chip_restart_blink(struct sim_chip *chip);
bool sim_chip_store(struct sim_chip *chip, u8 reg, u8 value);
void sim_chip_forget_sent(struct sim_chip *chip, s16 state);
bool sim_chip_changes(struct sim_chip *chip, u8 reg, u8 value);
u8 sim_chip_meant(const struct sim_chip *chip, u8 reg);
void sim_chip_reset(struct sim_chip *chip, bool junk);
void sim_chip_write(struct sim_chip *chip, u8 reg, u8 value);
void sim_chip_settle(struct sim_chip *chip);

void sim_supply_set_power(struct sim_board *board, bool on);
void sim_supply_set_clock(struct sim_board *board, bool on);

/* Whether the chips have enough of a supply to hear the bus */
static inline bool sim_supply_up(struct sim_board *board)
{
	if (board->risen && ktime_get() >= board->risen)
		board->risen = 0;
	return board->powered && !board->risen;
}

struct sim_eeprom *sim_eeprom_find(struct sim_board *board, u16 address);
void sim_eeprom_data(struct sim_eeprom *eeprom, struct i2c_msg *msg, unsigned int i);

void sim_keyscan_update(struct sim_chip *chip);
void sim_keyscan_set(struct sim_chip *chip, unsigned int key, bool closed, u64 delay_ns);
bool sim_keyscan_pin(const struct sim_chip *chip);
void sim_irq_set_level(struct sim_board *board, unsigned int line, bool high);

__printf(3, 4)
void sim_violation(struct sim_board *board, const struct sim_chip *chip, const char *fmt, ...);
void sim_record_change(struct sim_chip *chip, int reg, u8 value);
void sim_begin_message(struct sim_board *board, ktime_t when);
void sim_end_message(struct sim_board *board);
int sim_begin_transfer(struct sim_board *board, unsigned int *budget);
void sim_stall(struct sim_board *board, unsigned long us);

static inline void sim_record_log(struct sim_board *board, u16 item)
{
	if (board->wire.logged < SIM_LOG)
		board->log[board->wire.logged] = item;
	if (board->wire.logged <= SIM_LOG)
		board->wire.logged++;
}

#endif
