// SPDX-License-Identifier: GPL-2.0-only
/* The debugfs files that tell what a board shows and has seen. */

#include <linux/debugfs.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/seq_file.h>
#include <linux/string.h>

#include "sim.h"

/* Protects the directory that the boards share, and the count of them. */
static DEFINE_MUTEX(sim_root_lock);
static struct dentry *sim_root;
static unsigned int sim_root_users;

static void sim_print_view(struct seq_file *s, const struct sim_chip *chip,
			   const struct sim_view *view, unsigned int phase)
{
	int size = chip->digits * chip->digit_bytes;

	seq_printf(s, "%u %u %u %*phN %*phN %*phN\n", phase, view->blink, view->scanned,
		   chip->digits, view->duty, size, view->leds[0], size, view->leds[1]);
}

/* One line a chip, all at the same instant; with finished, one between two updates */
static int sim_print_chips(struct seq_file *s, bool finished,
			   void (*print)(struct seq_file *s, struct sim_chip *chip, ktime_t now))
{
	struct sim_board *board = s->private;
	unsigned int i;
	ktime_t now;

	if (finished)
		sim_lock_between_updates(board);
	else
		spin_lock_irq(&board->lock);
	now = ktime_get();
	for (i = 0; i < board->num_chips; i++)
		print(s, &board->chips[i], now);
	spin_unlock_irq(&board->lock);
	return 0;
}

static void sim_print_leds(struct seq_file *s, struct sim_chip *chip, ktime_t now)
{
	sim_print_view(s, chip, &chip->view, sim_chip_phase(chip, now));
}

static int sim_leds_show(struct seq_file *s, void *unused)
{
	return sim_print_chips(s, true, sim_print_leds);
}
DEFINE_SHOW_ATTRIBUTE(sim_leds);

static void sim_print_state(struct seq_file *s, struct sim_chip *chip, ktime_t now)
{
	const struct sim_keypad *keypad = chip->model->keypad;

	seq_printf(s, "%s address=%u powered=%u clocked=%u osc_hz=%u blink_ns=%llu pin=%u ",
		   chip->model->name, chip->address, chip->board->powered, chip->board->clocked,
		   chip->blink_hz, sim_chip_blink_count(chip, now), sim_keyscan_pin(chip));
	seq_printf(s, "font_pointer=%u restarts=%u font_bytes=%u glyph_overwrites=%u ",
		   chip->font_pointer, chip->restarts, chip->font_bytes, chip->glyph_overwrites);
	seq_printf(s, "cut_running=%u segments=%u ports=%u pulled_low=%u debounced=%u\n",
		   chip->cut_running, chip->segments,
		   keypad && keypad->ports ? keypad->ports(chip) : 0, chip->pulled_low,
		   chip->keys.debounced);
}

static int sim_chips_show(struct seq_file *s, void *unused)
{
	return sim_print_chips(s, false, sim_print_state);
}
DEFINE_SHOW_ATTRIBUTE(sim_chips);

static void sim_print_registers(struct seq_file *s, struct sim_chip *chip, ktime_t now)
{
	u8 reg[SIM_REGISTERS];

	/* Unlike the MAX6955's, the MAX6959's key registers have addresses of their own. */
	memcpy(reg, chip->reg, sizeof(reg));
	if (chip->model == &sim_max6959) {
		reg[0x08] = chip->keys.debounced;
		reg[0x0c] = chip->keys.pressed;
	}

	/* The format takes 64 bytes at most. */
	seq_printf(s, "%64phN%64phN %60phN%60phN\n", reg, reg + 64, chip->font, chip->font + 60);
}

static int sim_registers_show(struct seq_file *s, void *unused)
{
	return sim_print_chips(s, true, sim_print_registers);
}
DEFINE_SHOW_ATTRIBUTE(sim_registers);

static void sim_print_keys(struct seq_file *s, struct sim_chip *chip, ktime_t now)
{
	unsigned int key;

	for (key = 0; chip->model->keypad && key < chip->model->keypad->keys; key++)
		seq_printf(s, "%u,%lld ", chip->keys.presses[key], chip->keys.last_press[key]);
	seq_putc(s, '\n');
}

static int sim_keys_show(struct seq_file *s, void *unused)
{
	return sim_print_chips(s, false, sim_print_keys);
}
DEFINE_SHOW_ATTRIBUTE(sim_keys);

static int sim_eeproms_show(struct seq_file *s, void *unused)
{
	struct sim_board *board = s->private;
	struct sim_eeprom *eeprom;
	unsigned int at;

	spin_lock_irq(&board->lock);
	list_for_each_entry(eeprom, &board->eeproms, node) {
		seq_printf(s, "%s %u %u ", eeprom->model->name, eeprom->address, eeprom->writes);
		for (at = 0; at < eeprom->model->size; at += 64)
			seq_printf(s, "%64phN", eeprom->data + at);
		seq_putc(s, '\n');
	}
	spin_unlock_irq(&board->lock);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(sim_eeproms);

static int sim_wire_show(struct seq_file *s, void *unused)
{
	struct sim_board *board = s->private;
	struct sim_wire *wire = &board->wire;

	spin_lock_irq(&board->lock);
	seq_printf(s, "bytes=%llu transfers=%llu messages=%llu frames=%llu failed=%llu ",
		   wire->bytes, wire->transfers, wire->messages, wire->frames, wire->failed);
	seq_printf(s, "wire_ns=%llu first_ns=%lld cs_high_ns=%llu\n", wire->wire_ns, wire->first,
		   wire->cs_high_ns);
	spin_unlock_irq(&board->lock);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(sim_wire);

static int sim_violations_show(struct seq_file *s, void *unused)
{
	struct sim_board *board = s->private;
	unsigned int i;

	spin_lock_irq(&board->lock);
	for (i = 0; i < min_t(unsigned int, board->violations, SIM_VIOLATIONS); i++)
		seq_printf(s, "%s\n", board->violation[i]);
	if (board->violations > i)
		seq_printf(s, "and %u more\n", board->violations - i);
	spin_unlock_irq(&board->lock);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(sim_violations);

/* These two are long, so they hold the lock, and interrupts off, for one entry at a time. */
static int sim_print_entries(struct seq_file *s, const unsigned int *count, unsigned int capacity,
			     void (*print)(struct seq_file *s, unsigned int i))
{
	struct sim_board *board = s->private;
	bool more = true;
	unsigned int i;

	for (i = 0; more && !seq_has_overflowed(s); i++) {
		spin_lock_irq(&board->lock);
		more = i < *count;
		if (more && i < capacity)
			print(s, i);
		else if (more)
			seq_puts(s, "\nfull\n");
		spin_unlock_irq(&board->lock);
	}
	return 0;
}

static void sim_print_change(struct seq_file *s, unsigned int i)
{
	struct sim_board *board = s->private;
	struct sim_change *change = &board->history[i];

	seq_printf(s, "%lld %u %d %u ", change->time, change->chip, change->reg, change->value);
	sim_print_view(s, &board->chips[change->chip], &change->view, change->phase);
}

static int sim_history_show(struct seq_file *s, void *unused)
{
	struct sim_board *board = s->private;

	return sim_print_entries(s, &board->changes, SIM_HISTORY, sim_print_change);
}
DEFINE_SHOW_ATTRIBUTE(sim_history);

static void sim_print_byte(struct seq_file *s, unsigned int i)
{
	struct sim_board *board = s->private;

	if (i)
		seq_putc(s, board->log[i] & SIM_LOG_START ? '\n' : ' ');
	seq_printf(s, "%02x", board->log[i] & 0xff);
}

static int sim_log_show(struct seq_file *s, void *unused)
{
	struct sim_board *board = s->private;

	sim_print_entries(s, &board->wire.logged, SIM_LOG, sim_print_byte);
	seq_putc(s, '\n');
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(sim_log);

static int sim_rom_show(struct seq_file *s, void *unused)
{
	unsigned int code;

	for (code = SIM_RAM_GLYPHS; code < 0x80; code++)
		seq_printf(s, "%02x %5phN %05x %05x\n", code, sim_rom_glyph(code),
			   sim_max6955_glyph(code, true), sim_max6955_glyph(code, false));
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(sim_rom);

static void sim_report_remove(void *dir)
{
	debugfs_remove(dir);

	mutex_lock(&sim_root_lock);
	if (!--sim_root_users)
		debugfs_remove(sim_root);
	mutex_unlock(&sim_root_lock);
}

int sim_report_add(struct sim_board *board)
{
	struct dentry *dir;

	mutex_lock(&sim_root_lock);
	if (!sim_root_users++)
		sim_root = debugfs_create_dir("max69xx-sim", NULL);
	mutex_unlock(&sim_root_lock);

	dir = debugfs_create_dir(of_node_full_name(board->dev->of_node), sim_root);
	debugfs_create_file("control", 0200, dir, board, &sim_control_fops);
	debugfs_create_file("leds", 0444, dir, board, &sim_leds_fops);
	debugfs_create_file("chips", 0444, dir, board, &sim_chips_fops);
	debugfs_create_file("registers", 0444, dir, board, &sim_registers_fops);
	debugfs_create_file("keys", 0444, dir, board, &sim_keys_fops);
	debugfs_create_file("eeproms", 0444, dir, board, &sim_eeproms_fops);
	debugfs_create_file("wire", 0444, dir, board, &sim_wire_fops);
	debugfs_create_file("violations", 0444, dir, board, &sim_violations_fops);
	debugfs_create_file("history", 0444, dir, board, &sim_history_fops);
	debugfs_create_file("log", 0444, dir, board, &sim_log_fops);
	debugfs_create_file("rom", 0444, dir, board, &sim_rom_fops);

	return devm_add_action_or_reset(board->dev, sim_report_remove, dir);
}
