/* A battery that browns out, once or again and again. */
#include "../support/trial.h"

#define SEEDS 4
#define RUN_S (2 * HOUR)
#define METRES_PER_UNIT 0.1852 /* Of latitude. */

static const unsigned long brown_outs_every[] = {1, 4, 8, 9, 16, 80};

static void run_on_a_weak_battery(unsigned long every, bool loses_backup, unsigned seed)
{
    trial_begin_either(seed);
    trial_column("every %lu", every);
    if (seed >= SEEDS / 2) {
        world.hal.read_entropy = NULL;
    }
    sea.board.battery = (battery_t){every, loses_backup};
    trial_activate(RUN_S);
    mark_at_most("packets a minute", (double)heard_count / (RUN_S / MINUTE), 10);
    mark_at_most("silence, s", longest_gap_s(is_packet, 0), 66);
    mark_at_least("texts", (double)count_of(is_text, 0), 12);
}

TRIAL(resets_in_a_row_neither_hurry_nor_silence_the_beacon)
{
    for (size_t i = 0; i < COUNT_OF(brown_outs_every); i++) {
        for (unsigned seed = 0; seed < SEEDS; seed++) {
            run_on_a_weak_battery(brown_outs_every[i], false, seed);
        }
    }
}

TRIAL(when_resets_also_lose_the_backup_half_of_the_reports_are_fresh)
{
    for (size_t i = 0; i < COUNT_OF(brown_outs_every); i++) {
        for (unsigned seed = 0; seed < SEEDS; seed++) {
            run_on_a_weak_battery(brown_outs_every[i], true, seed);
            mark_at_least("fresh, %", percent_of_reports(is_fresh, SETTLED_S), 50);
        }
    }
}

/* Resets an hour or more apart are each a lone one. */
TRIAL(a_lone_reset_resumes_within_5_s)
{
    for (unsigned seed = 0; seed < 2 * SEEDS; seed++) {
        trial_begin_either(seed);
        trial_activate(trial_draw(2 * MINUTE, 20 * MINUTE));
        for (unsigned reset = 0; reset < 3; reset++) {
            const double reset_s = world.now_s;
            board_reset(&sea.board);
            world_run(&world, reset_s + HOUR + trial_draw(0, MINUTE));
            mark_at_most("silence, s", wait_for_s(has_position, reset_s), 5);
        }
    }
}

TRIAL(a_reset_late_in_the_wait_after_a_brown_out_brings_no_second_wait)
{
    for (unsigned seed = 0; seed < 40; seed++) {
        trial_begin_either(seed);
        sea.board.battery.brown_out_every = 1;
        trial_activate(5 * MINUTE);
        while (world.now_s < heard[heard_count - 1].time_s + 45) {
            world_run(&world, world.now_s + 1);
        }
        board_reset(&sea.board);
        world_run(&world, world.now_s + MINUTE);
        mark_at_most("silence, s", longest_gap_s(is_packet, 0), 66);
    }
}

static aissart_message1_t last_report(void)
{
    size_t index = heard_count;

    while (index > 0 && !is_report(&heard[index - 1])) {
        index--;
    }
    EXPECT(index > 0);
    return heard[index - 1].report;
}

static double metres_between(const aissart_message1_t *from, const aissart_message1_t *to)
{
    const double narrowing = cos(M_PI / 180 * from->latitude / AISSART_UNITS_PER_DEGREE);

    return METRES_PER_UNIT *
           hypot(to->latitude - from->latitude, (to->longitude - from->longitude) * narrowing);
}

TRIAL(after_a_reset_with_no_sky_the_position_is_within_500_m_of_the_last)
{
    for (unsigned seed = 0; seed < 40; seed++) {
        trial_begin_either(seed);
        trial_activate((2 + 2 * seed) * MINUTE + trial_draw(0, 2 * MINUTE));
        const double reset_s = world.now_s;
        const aissart_message1_t before = last_report();
        sea.sky.lost_s = reset_s;
        board_reset(&sea.board);
        world_run(&world, reset_s + 2 * MINUTE);
        mark_at_most("jump, m", metres_between(&before, &first_report_after(reset_s)->report), 500);
    }
}

TRIAL(a_drift_of_96_hours_takes_1200_writes_at_most)
{
    for (unsigned seed = 1; seed <= 2; seed++) {
        trial_begin_either(seed);
        trial_activate(96 * HOUR);
        mark_at_most("writes", (double)world.usage.record_writes, 1200);
    }
}
