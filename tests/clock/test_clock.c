/* Slot timing on bad crystals and bad receivers, measured against the world's true time. */
#include "../support/bench.h"

#define FIRST_FIX_S 35.0
#define LEAP_S 1500.0 /* When midnight comes in the runs that have a leap second. */

static const uint32_t rates_hz[] = {32768, 1000000, 16000000};

static void set_up(unsigned seed, void (*tamper)(world_t *, epoch_t *))
{
    test_case("seed %u", seed);
    bench_reset(SART, seed);
    world.crystal =
        (crystal_t){rates_hz[seed % 3], test_random(UINT32_MAX),
                    seed < 6 ? (seed < 3 ? 100 : -100) : test_random(20001) / 100.0 - 100, 0};
    receiver.tamper = tamper;
}

static void expect_sync_is_honest(double from_s)
{
    for (size_t i = 0; i < heard_count; i++) {
        if (heard[i].time_s > from_s && heard[i].header.type == 1 &&
            heard[i].state.sync_state == 0) {
            EXPECT_WITHIN(heard[i].error_us, -312, 312);
        }
    }
}

static double share_synchronised(double from_s)
{
    double reports = 0;
    double synchronised = 0;

    for (const heard_t *packet = first_report_after(from_s); packet < &heard[heard_count];
         packet++) {
        reports += packet->header.type == 1;
        synchronised += packet->header.type == 1 && packet->state.sync_state == 0;
    }
    return synchronised / reports;
}

TEST(slots_hold_60_us_with_a_fix_and_312_us_for_20_minutes_without)
{
    for (unsigned seed = 0; seed < 300; seed++) {
        set_up(seed, NULL);
        receiver.lost_s = 4 * MINUTE + test_random(3000);
        bench_activate(receiver.lost_s + 20 * MINUTE);
        EXPECT_WITHIN(worst_error_us(FIRST_FIX_S + 2 * MINUTE, receiver.lost_s), 0, 60);
        EXPECT_WITHIN(worst_error_us(receiver.lost_s, INFINITY), 0, 312);
        expect_rhythm();
    }
}

TEST(a_crystal_that_slides_20_ppm_in_10_minutes_holds_312_us)
{
    for (unsigned seed = 0; seed < 120; seed++) {
        set_up(seed, NULL);
        world.crystal.drift = seed % 2 == 0 ? 2 : -2;
        bench_activate(HOUR);
        EXPECT_WITHIN(worst_error_us(FIRST_FIX_S + 1, INFINITY), 0, 312);
        EXPECT(share_synchronised(FIRST_FIX_S + 1) == 1);
    }
}

TEST(a_crystal_that_jumps_is_learnt_again)
{
    for (unsigned seed = 6; seed < 36; seed++) {
        set_up(seed, NULL);
        world.crystal.drift = world.crystal.ppm < 0 ? 15 : -15;
        bench_activate(HOUR);
        expect_rhythm();
        EXPECT_WITHIN(worst_error_us(50 * MINUTE, INFINITY), 0, 60);
    }
}

static void lose_pulses(world_t *source, epoch_t *epoch)
{
    (void)source;
    epoch->pulse_count = test_random(3) == 0 ? 0 : epoch->pulse_count;
}

static void double_pulses(world_t *source, epoch_t *epoch)
{
    (void)source;
    epoch->pulse_delays_s[epoch->pulse_count] = 1e-6 * (double)(1U << test_random(17));
    epoch->pulse_count *= 2;
}

static void add_false_pulses(world_t *source, epoch_t *epoch)
{
    (void)source;
    for (uint32_t extra = epoch->time_s > FIRST_FIX_S ? test_random(3) : 0; extra > 0; extra--) {
        epoch->pulse_delays_s[epoch->pulse_count++] = test_random(1000000) * 1e-6;
    }
}

static void lose_and_add_pulses(world_t *source, epoch_t *epoch)
{
    if (epoch->time_s > FIRST_FIX_S) {
        lose_pulses(source, epoch);
        add_false_pulses(source, epoch);
    }
}

static void report_late(world_t *source, epoch_t *epoch)
{
    (void)source;
    epoch->delay_s = 0.9;
}

TEST(missing_doubled_and_false_pulses_and_late_reports_do_no_harm)
{
    static const struct {
        void (*tamper)(world_t *, epoch_t *);
        double least_synchronised;
    } faults[] = {{lose_pulses, 0.97},
                  {double_pulses, 1},
                  {add_false_pulses, 0.99},
                  {lose_and_add_pulses, 0.8},
                  {report_late, 1}};

    for (unsigned run = 0; run < 30 * COUNT_OF(faults); run++) {
        set_up(run, faults[run / 30].tamper);
        bench_activate(HOUR);
        expect_rhythm();
        expect_sync_is_honest(0);
        EXPECT_WITHIN(share_synchronised(2 * MINUTE), faults[run / 30].least_synchronised, 1);
    }
}

static void talk_nonsense(world_t *source, epoch_t *epoch)
{
    static double phase_s;
    static long error_s;

    (void)source;
    if (test_random(4) == 0) {
        phase_s = test_random(100000) * 1e-6;
        error_s = test_random(86400);
    }
    epoch->pulse_delays_s[0] = phase_s;
    epoch->utc_second = (epoch->utc_second + error_s) % 86401;
}

TEST(no_time_steps_break_the_54_to_66_s_rule)
{
    for (unsigned seed = 0; seed < 30; seed++) {
        set_up(seed, talk_nonsense);
        world.config.options = seed % 2 * AISSART_BEACON_RECEIVER_ALWAYS_ON;
        bench_activate(2 * HOUR);
        expect_rhythm();
    }
}

static void insert_leap_second(world_t *source, epoch_t *epoch)
{
    (void)source;
    if (epoch->time_s >= LEAP_S) {
        epoch->utc_second = epoch->time_s == LEAP_S ? 86400 : epoch->utc_second - 1;
        epoch->leap_seconds += epoch->time_s > LEAP_S;
    }
}

TEST(after_a_real_leap_second_slot_0_starts_at_the_new_midnight)
{
    for (unsigned seed = 0; seed < 120; seed++) {
        set_up(seed, insert_leap_second);
        world.start_unix_s = MIDNIGHT_UNIX_S - LEAP_S;
        world.config.options = seed % 2 * AISSART_BEACON_RECEIVER_ALWAYS_ON;
        bench_activate(40 * MINUTE);
        expect_rhythm();
        for (const heard_t *packet = first_report_after(LEAP_S); packet < &heard[heard_count];
             packet++) {
            const double since_s = packet->time_s - LEAP_S - 1;
            EXPECT(packet->report.time_stamp < 60);
            if (since_s > 0) {
                EXPECT_WITHIN(remainder(since_s, SLOT), -312e-6, 312e-6);
                EXPECT(packet->state.timeout % 2 == 1 || packet->state.timeout == 0 ||
                       packet->state.slot_number == lround(since_s / SLOT) % 2250);
            }
        }
        EXPECT_EQUAL(bench_info().leap_seconds, 19);
    }
}

static void expect_true_slot_numbers(double from_s)
{
    for (const heard_t *packet = first_report_after(from_s); packet < &heard[heard_count];
         packet++) {
        EXPECT(packet->state.timeout % 2 == 1 || packet->state.timeout == 0 ||
               packet->state.slot_number == packet->utc_slot % 2250);
    }
}

TEST(a_stored_leap_count_corrects_a_cold_receiver_unless_it_is_the_older)
{
    for (int error_s = 0; error_s <= 6; error_s++) {
        set_up((unsigned)(error_s + 3), NULL);
        world.start_unix_s = MIDNIGHT_UNIX_S - 5 * MINUTE;
        receiver.leap_error_s = error_s;
        bench_boot();
        EXPECT_EQUAL(aissart_beacon_store_leap_seconds(&world.beacon, error_s == 0 ? 17 : 18),
                     AISSART_OK);
        bench_activate(20 * MINUTE);
        EXPECT_WITHIN(worst_error_us(FIRST_FIX_S + 1, INFINITY), 0, 312);
        expect_true_slot_numbers(FIRST_FIX_S + 1);
    }
}

TEST(without_a_stored_count_the_step_is_followed_and_the_count_stored)
{
    for (unsigned seed = 0; seed < 60; seed++) {
        set_up(seed, NULL);
        receiver.leap_error_s = 3;
        receiver.lost_s = 15 * MINUTE;
        bench_activate(35 * MINUTE);
        expect_rhythm();
        EXPECT_WITHIN(worst_error_us(MINUTE, 12 * MINUTE), 13000, 13400);
        EXPECT_WITHIN(worst_error_us(FIRST_FIX_S + 752, INFINITY), 0, 312);
        expect_true_slot_numbers(FIRST_FIX_S + 752);
        bench_boot();
        EXPECT_EQUAL(bench_info().leap_seconds, 18);
    }
}

TEST(the_counter_may_wrap_at_any_moment_of_a_cycle)
{
    for (unsigned step = 0; step < 600; step++) {
        set_up(step, NULL);
        world.crystal.tick_start = (uint32_t)-llround(step * 0.87 * world.crystal.tick_hz);
        bench_activate(10 * MINUTE);
        expect_rhythm();
        EXPECT_WITHIN(worst_error_us(FIRST_FIX_S + 2 * MINUTE, INFINITY), 0, 60);
    }
}

static void stop_pulses(world_t *source, epoch_t *epoch)
{
    (void)source;
    epoch->pulse_count = epoch->time_s < 5 * MINUTE ? epoch->pulse_count : 0;
}

TEST(old_pulses_do_not_come_back_when_the_counter_wraps)
{
    set_up(2, stop_pulses);
    world.config.options = AISSART_BEACON_RECEIVER_ALWAYS_ON;
    bench_activate(HOUR);
    EXPECT(share_synchronised(6 * MINUTE) == 0);
    EXPECT_WITHIN(worst_error_us(MINUTE, INFINITY), 0, 312);
}
