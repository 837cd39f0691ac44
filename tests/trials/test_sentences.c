/* Sentences that are damaged, empty, slow, late or from 1980. */
#include "../support/trial.h"

#define SEEDS 4

static double damage_from_s;
static unsigned fixes_to_spare;
static bool loses_sky_at_damage;

static void damage_one_rmc(world_t *source, epoch_t *epoch)
{
    (void)source;
    if (!epoch->has_fix || epoch->time_s < damage_from_s || fixes_to_spare-- > 0) {
        return;
    }
    epoch->is_rmc_damaged = true;
    damage_from_s = INFINITY;
    sea.sky.lost_s = loses_sky_at_damage ? epoch->time_s : INFINITY;
}

static bool has_wrong_motion(const heard_t *packet)
{
    return is_report(packet) && (packet->report.sog_deciknots != 10 * DRIFT_KNOTS ||
                                 packet->report.cog_decidegrees != 10 * DRIFT_DEGREES);
}

static void mark_motion_with_damage(double from_s, unsigned spared, bool loses_sky)
{
    damage_from_s = from_s;
    fixes_to_spare = spared;
    loses_sky_at_damage = loses_sky;
    sea.tamper = damage_one_rmc;
    trial_activate(from_s);
    while (isfinite(damage_from_s)) {
        EXPECT(world.now_s < from_s + 70 * MINUTE);
        world_run(&world, world.now_s + 1);
    }
    world_run(&world, world.now_s + 3 * MINUTE);
    EXPECT(count_of(is_report, from_s) > 0);
    mark_at_most("reports without them", (double)count_of(has_wrong_motion, from_s), 0);
}

/* Each fix of a minute with the receiver on, and then of some wakings: one is the last. */
static void mark_motion_at_each_fix(bool loses_sky)
{
    for (unsigned fix = 0; fix < 60; fix++) {
        trial_begin_either(loses_sky ? fix : 0);
        mark_motion_with_damage(90, fix, loses_sky);
    }
    for (unsigned fix = 0; fix < 16; fix++) {
        trial_begin_either(fix % 2);
        mark_motion_with_damage(SETTLED_S, fix / 2, loses_sky);
    }
}

/* IEC 61097-14 8.2.8 d and g. */
TRIAL(a_damaged_rmc_before_a_burst_leaves_the_last_sog_and_cog)
{
    mark_motion_at_each_fix(false);
}

TRIAL(a_damaged_rmc_before_a_loss_leaves_the_last_sog_and_cog)
{
    mark_motion_at_each_fix(true);
}

static void empty_motion(world_t *source, epoch_t *epoch)
{
    (void)source;
    epoch->sog_knots = NAN;
    epoch->cog_degrees = NAN;
}

static bool has_unknown_motion(const heard_t *packet)
{
    return is_fresh(packet) && packet->report.sog_deciknots == AISSART_SOG_UNKNOWN &&
           packet->report.cog_decidegrees == AISSART_COG_UNKNOWN;
}

TRIAL(an_empty_field_still_means_unknown)
{
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        trial_begin_either(seed);
        trial_activate(trial_draw(2 * MINUTE, 20 * MINUTE));
        const double told_s = world.now_s + 66;
        sea.tamper = empty_motion;
        world_run(&world, told_s + 5 * MINUTE);
        mark_at_least("unknown, %", percent_of_reports(has_unknown_motion, told_s), 100);
    }
}

static void mark_fresh_and_on_slots(double until_s)
{
    const double found_s = 2 * MINUTE;

    trial_activate(until_s);
    mark_at_least("fresh, %", percent_of_reports(is_fresh, found_s), 100);
    mark_at_least("sync state 0, %", percent_of_reports(claims_sync, found_s), 100);
    mark_at_most("off the slots, us", worst_slot_error_us(claims_sync, 0), SLOT_TOLERANCE_US);
    mark_at_most("skipped slots", bench_info().skipped, 0);
}

TRIAL(at_4800_baud_sentences_may_straddle_the_next_pulse)
{
    for (unsigned seed = 0; seed < 2 * SEEDS; seed++) {
        trial_begin_either(seed);
        sea.board.serial.baud = 4800;
        sea.board.serial.delay_s = 0.2 + 0.05 * seed;
        sea.board.serial.is_batched = false;
        mark_fresh_and_on_slots(HOUR);
    }
}

TRIAL(a_time_of_1980_before_the_fix_misleads_nothing)
{
    for (unsigned seed = 0; seed < 2 * SEEDS; seed++) {
        trial_begin_either(seed);
        sea.board.gps.counts_from_1980 = true;
        sea.board.gps.has_free_pulses = seed >= SEEDS;
        sea.board.serial.has_pubx = false;
        mark_fresh_and_on_slots(20 * MINUTE);
    }
}

TRIAL(bytes_may_be_600_ms_late_with_erases_of_400_ms)
{
    for (unsigned seed = 0; seed < 2 * SEEDS; seed++) {
        trial_begin_either(seed);
        sea.board.serial.delay_s = 0.6;
        sea.board.serial.is_batched = false;
        sea.board.flash.write_s = 0.4;
        mark_fresh_and_on_slots(2 * HOUR);
    }
}
