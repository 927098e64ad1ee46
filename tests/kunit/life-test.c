// SPDX-License-Identifier: GPL-2.0-only
/* The life of a text, walked with a clock of the test's own. */

#include <kunit/test.h>

#include "core/display.h"
#include "rig.h"
#include "text/stream.h"

#define STEP_MS		10
#define NEVER		(-1)

struct walk {
	struct rig rig;
	struct max69xx_display disp;
	struct max69xx_place place;
	struct max69xx_write write;
	u8 raw[8];
	ktime_t now;
};

static struct max69xx_zone *zone_of(struct kunit *test)
{
	return &((struct walk *)test->priv)->disp.whole;
}

static struct max69xx_life *begin(struct kunit *test, enum rig_board board)
{
	struct walk *w = kunit_kzalloc(test, sizeof(*w), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, w);
	rig_init(&w->rig, board);
	w->disp.scene = w->rig.scene;
	w->disp.scene.layer[0] = &w->disp.whole.layer;
	w->disp.scene.raw = w->raw;
	w->disp.running = true;
	INIT_LIST_HEAD(&w->place.node);
	max69xx_zone_init(&w->disp.whole, &w->disp);
	w->disp.whole.layer.area = w->rig.layer.area;
	w->disp.whole.layer.area.width = w->disp.scene.board.cells;
	w->disp.whole.life.step_ms = STEP_MS;
	test->priv = w;

	return &w->disp.whole.life;
}

static void end(struct kunit *test)
{
	if (test->priv)
		max69xx_zone_free(zone_of(test));
}

static void write(struct kunit *test, enum max69xx_target target, const char *text)
{
	struct walk *w = test->priv;

	KUNIT_ASSERT_EQ(test, 0,
			max69xx_life_write(zone_of(test), target, text, strlen(text), w->now));
	max69xx_life_shown(zone_of(test), w->now);
}

static void change(struct kunit *test, enum max69xx_change what)
{
	struct walk *w = test->priv;

	max69xx_life_change(zone_of(test), what, w->now);
	max69xx_life_shown(zone_of(test), w->now);
}

/* As the display's timer does, wake at each deadline up to @ms. */
static void wait_until(struct kunit *test, s64 ms)
{
	struct walk *w = test->priv;

	while (max69xx_life_deadline(zone_of(test)) <= ms_to_ktime(ms)) {
		w->now = max(w->now, max69xx_life_deadline(zone_of(test)));
		max69xx_life_tick(zone_of(test), w->now);
		max69xx_life_shown(zone_of(test), w->now);
	}
	w->now = ms_to_ktime(ms);
}

static void expect(struct kunit *test, s64 at_ms, enum max69xx_state state, s64 deadline_ms)
{
	wait_until(test, at_ms);
	KUNIT_EXPECT_EQ_MSG(test, zone_of(test)->life.state, state, "at %lld ms", at_ms);
	KUNIT_EXPECT_EQ_MSG(test, max69xx_life_deadline(zone_of(test)),
			    deadline_ms == NEVER ? KTIME_MAX : ms_to_ktime(deadline_ms),
			    "at %lld ms", at_ms);
}

static int write_line(struct kunit *test, const char *line)
{
	static const struct max69xx_stream fresh;
	struct walk *w = test->priv;
	int ret;

	max69xx_write_begin(&w->write, &fresh);
	max69xx_write_feed(&w->write, line, strlen(line));
	max69xx_write_end(&w->write);
	ret = max69xx_life_line(zone_of(test), &w->place, &w->write, w->now);
	max69xx_life_shown(zone_of(test), w->now);

	return ret;
}

static void a_plain_text_is_free_and_wakes_nobody(struct kunit *test)
{
	begin(test, RIG_POINTS);
	expect(test, 0, MAX69XX_EMPTY, NEVER);
	write(test, MAX69XX_MESSAGE, "12");
	expect(test, 1000, MAX69XX_FREE, NEVER);
	write(test, MAX69XX_MESSAGE, "");
	expect(test, 1000, MAX69XX_EMPTY, NEVER);
}

static void a_long_text_arrives_is_held_and_expires(struct kunit *test)
{
	struct max69xx_life *life = begin(test, RIG_POINTS);

	zone_of(test)->layer.scroll.mode = MAX69XX_ONCE;
	life->hold_ms = 100;
	life->expire_ms = 500;
	write(test, MAX69XX_MESSAGE, "1234567");
	expect(test, 29, MAX69XX_ARRIVING, 3 * STEP_MS);
	expect(test, 30, MAX69XX_HELD, 130);
	expect(test, 130, MAX69XX_FREE, 500);
	expect(test, 500, MAX69XX_EMPTY, NEVER);
}

static void an_expiry_waits_for_the_turn(struct kunit *test)
{
	struct max69xx_life *life = begin(test, RIG_POINTS);

	life->hold_ms = 100;
	life->expire_ms = 1;
	write(test, MAX69XX_RAW, "1234");
	expect(test, 99, MAX69XX_HELD, 100);
	expect(test, 100, MAX69XX_EMPTY, NEVER);
}

static void a_second_text_lives_longer_but_takes_no_turn(struct kunit *test)
{
	struct max69xx_life *life = begin(test, RIG_POINTS);

	life->hold_ms = 100;
	life->expire_ms = 300;
	write(test, MAX69XX_ALT, "1");
	expect(test, 10, MAX69XX_FREE, 300);
	write(test, MAX69XX_MESSAGE, "2");
	expect(test, 50, MAX69XX_HELD, 110);
	write(test, MAX69XX_ALT, "3");
	expect(test, 109, MAX69XX_HELD, 110);
	expect(test, 110, MAX69XX_FREE, 350);
	life->expire_ms = 20;
	change(test, MAX69XX_NEW_EXPIRY);
	expect(test, 129, MAX69XX_FREE, 130);
	expect(test, 130, MAX69XX_EMPTY, NEVER);
}

static void a_line_waits_while_a_text_is_held(struct kunit *test)
{
	struct max69xx_life *life = begin(test, RIG_POINTS);

	life->hold_ms = 100;
	KUNIT_EXPECT_EQ(test, write_line(test, "1\n"), 1);
	wait_until(test, 99);
	KUNIT_EXPECT_EQ(test, write_line(test, "2\n"), -EAGAIN);
	expect(test, 100, MAX69XX_FREE, NEVER);
	KUNIT_EXPECT_EQ(test, write_line(test, "2\n"), 1);
	expect(test, 100, MAX69XX_HELD, 200);
}

static void turn_and_expiry_count_from_the_end_of_a_roll(struct kunit *test)
{
	struct max69xx_life *life = begin(test, RIG_PIXELS);

	zone_of(test)->layer.effect = MAX69XX_ROLL;
	life->pause_ms = 1000;
	life->hold_ms = 100;
	life->expire_ms = 200;
	write(test, MAX69XX_MESSAGE, "1");
	expect(test, 5, MAX69XX_HELD, 100);
	write(test, MAX69XX_MESSAGE, "2");
	expect(test, 30, MAX69XX_ARRIVING, 35);
	write(test, MAX69XX_MESSAGE, "3");
	/* The write has shown the first of eight steps. */
	expect(test, 74, MAX69XX_ARRIVING, 5 + 7 * STEP_MS);
	expect(test, 75, MAX69XX_HELD, 175);
	expect(test, 175, MAX69XX_FREE, 275);
	KUNIT_EXPECT_NULL(test, zone_of(test)->layer.transition);
}

static struct kunit_case life_cases[] = {
	KUNIT_CASE(a_plain_text_is_free_and_wakes_nobody),
	KUNIT_CASE(a_long_text_arrives_is_held_and_expires),
	KUNIT_CASE(an_expiry_waits_for_the_turn),
	KUNIT_CASE(a_second_text_lives_longer_but_takes_no_turn),
	KUNIT_CASE(a_line_waits_while_a_text_is_held),
	KUNIT_CASE(turn_and_expiry_count_from_the_end_of_a_roll),
	{}
};

static struct kunit_suite life_suite = {
	.name = "max69xx-life",
	.exit = end,
	.test_cases = life_cases,
};

kunit_test_suite(life_suite);
