/* Failing callbacks, late polls and resets: the beacon must go on. */
#include "../support/bench.h"

enum {
    TRANSMIT,
    READ_RECORD,
    WRITE_RECORD,
    READ_TICKS,
    RADIO_OFF,
    SET_RECEIVER,
    SET_INDICATOR,
    READ_ENTROPY,
    READ_BATTERY,
    CALLBACKS
};

static unsigned long calls[CALLBACKS];
static unsigned long failing_call[CALLBACKS];
static uint32_t failure_odds; /* One in so many, of every callback that can say so; or 0. */
static double keyed_s;        /* When the radio was last armed, until it is told to stop. */
static double longest_keyed_s;
static double write_time_s;

static bool fails(unsigned callback)
{
    return ++calls[callback] == failing_call[callback] ||
           (callback <= WRITE_RECORD && failure_odds > 0 && test_random(failure_odds) == 0);
}

/* A callback that has no way to report a failure fails by hanging for 3 s. */
static void maybe_hang(unsigned callback)
{
    world.now_s += fails(callback) ? 3 : 0;
}

static bool transmit(void *board, const aissart_transmission_t *transmission)
{
    EXPECT(isnan(keyed_s));
    EXPECT((int32_t)(transmission->start_tick - sound_hal.read_ticks(board)) >= 0 ||
           failing_call[READ_TICKS] > 0);
    keyed_s = world.now_s;
    return !fails(TRANSMIT) && sound_hal.transmit(board, transmission);
}

static void radio_off(void *board)
{
    longest_keyed_s = fmax(longest_keyed_s, world.now_s - keyed_s);
    keyed_s = NAN;
    sound_hal.radio_off(board);
    maybe_hang(RADIO_OFF);
}

static bool read_record(void *board, uint8_t copy, uint8_t *bytes)
{
    return !fails(READ_RECORD) && sound_hal.read_record(board, copy, bytes);
}

static bool write_record(void *board, uint8_t copy, const uint8_t *bytes)
{
    EXPECT(isnan(keyed_s));
    world.now_s += write_time_s;
    memset(world.records[copy], 0xFF, AISSART_RECORD_SIZE);
    return !fails(WRITE_RECORD) && sound_hal.write_record(board, copy, bytes);
}

static uint32_t read_ticks(void *board)
{
    maybe_hang(READ_TICKS);
    return sound_hal.read_ticks(board);
}

static void set_receiver(void *board, aissart_receiver_power_t power)
{
    maybe_hang(SET_RECEIVER);
    sound_hal.set_receiver(board, power);
}

static void set_indicator(void *board, aissart_indicator_t state)
{
    maybe_hang(SET_INDICATOR);
    sound_hal.set_indicator(board, state);
}

static uint32_t read_entropy(void *board)
{
    return fails(READ_ENTROPY) ? 0 : sound_hal.read_entropy(board);
}

static uint16_t read_battery_mv(void *board)
{
    return fails(READ_BATTERY) ? 0 : sound_hal.read_battery_mv(board);
}

static void set_up(uint64_t seed)
{
    bench_reset(SART, seed);
    world.hal =
        (aissart_hal_t){sizeof world.hal, read_ticks,   transmit,        radio_off,   set_receiver,
                        set_indicator,    read_entropy, read_battery_mv, read_record, write_record};
    world.config.battery_low_mv = 5000;
    memset(calls, 0, sizeof calls);
    memset(failing_call, 0, sizeof failing_call);
    keyed_s = NAN;
    longest_keyed_s = 0;
}

static double longest_gap_s(void)
{
    double longest = world.now_s - heard[heard_count - 1].time_s;

    for (size_t i = 1; i < heard_count; i++) {
        longest = fmax(longest, heard[i].time_s - heard[i - 1].time_s);
    }
    return longest;
}

TEST(failing_the_nth_call_of_any_callback_costs_two_messages_at_most)
{
    for (unsigned callback = 0; callback < CALLBACKS; callback++) {
        const double length_s = callback == READ_TICKS ? 100 : 40 * MINUTE;
        for (unsigned long call = 1; call == 1 || calls[callback] >= call - 1; call++) {
            test_case("callback %u, call %lu", callback, call);
            set_up(1);
            failing_call[callback] = call;
            bench_activate(length_s);
            const aissart_beacon_info_t info = bench_info();
            EXPECT(heard_count > 0 && heard[0].time_s < 66 && longest_gap_s() < 58.1);
            EXPECT_WITHIN(info.refused + info.skipped, 0, 2);
            EXPECT_EQUAL(info.refused, callback == TRANSMIT && calls[callback] >= call);
            EXPECT_WITHIN(longest_keyed_s, 0,
                          callback == READ_TICKS || callback == SET_RECEIVER ||
                                  callback == SET_INDICATOR
                              ? 3.2
                              : 0.11);
            failing_call[callback] = 0;
            const unsigned long made = calls[callback];
            bench_boot();
            EXPECT_EQUAL(aissart_beacon_resume(&world.beacon), AISSART_OK);
            calls[callback] = made;
        }
    }
}

TEST(a_late_poll_skips_and_counts_but_never_sends_late)
{
    for (unsigned step = 0; step < 400; step++) {
        set_up(step);
        world.crystal.tick_hz = step % 2 == 0 ? 32768 : 16000000;
        bench_activate(20 * MINUTE + step * 0.15);
        world.now_s += 0.5 * step;
        world.source->next_s = ceil(world.now_s);
        world_run(&world, 30 * MINUTE);
        const aissart_beacon_info_t info = bench_info();
        const heard_t *last = first_report_after(world.now_s - 60);
        EXPECT_WITHIN(worst_error_us(MINUTE, INFINITY), 0, 312);
        EXPECT(step < 140 || info.skipped >= 8);
        EXPECT_EQUAL(last->state.timeout, 7 - ((size_t)(last - heard) + info.skipped) / 8 % 8);
    }
}

TEST(the_lead_time_is_as_configured_and_the_least_notice_is_kept)
{
    for (unsigned notice_ms = 5; notice_ms < 200; notice_ms += 10) {
        set_up(0);
        world.config.lead_us = 200000;
        world.config.min_lead_us = 100000;
        bench_activate(2 * MINUTE);
        while (!world.is_armed) {
            world_run(&world, world.now_s + 0.01);
        }
        const double slot_s = world.armed.time_s;
        EXPECT_WITHIN(slot_s - keyed_s, 0.2, 0.202);
        world_run(&world, slot_s + 1);
        world.now_s = slot_s + 2 - notice_ms / 1000.0;
        aissart_beacon_poll(&world.beacon);
        EXPECT_EQUAL(bench_info().skipped, notice_ms < 100);
    }
}

TEST(slow_writes_never_cost_a_slot)
{
    write_time_s = 0.4;
    for (unsigned seed = 0; seed < 100; seed++) {
        set_up(seed);
        world.config.lead_us = 500000;
        bench_activate(70 * MINUTE);
        expect_rhythm();
    }
    write_time_s = 0;
}

static void report_each_failed(world_t *source, const emission_t *emission)
{
    (void)emission;
    aissart_beacon_report_failure(&source->beacon);
}

TEST(a_dead_transmitter_is_shown_and_tried_in_every_slot_until_it_recovers)
{
    set_up(0);
    bench_activate(2 * MINUTE);
    void (*const hear)(world_t *, const emission_t *) = world.on_air;
    world.on_air = report_each_failed;
    world_run(&world, HOUR);
    EXPECT_EQUAL(world.indicator, AISSART_INDICATOR_ACTIVE_FAULT);
    EXPECT_WITHIN(bench_info().failed, 57 * 8, 59 * 8);
    world.on_air = hear;
    world_run(&world, HOUR + 70);
    EXPECT_EQUAL(world.indicator, AISSART_INDICATOR_ACTIVE_FIX);
}

static void misbehave(world_t *source, epoch_t *epoch)
{
    (void)source;
    epoch->has_fix = epoch->has_fix && fmod(epoch->time_s, 5 * HOUR) < 4 * HOUR;
    epoch->pulse_delays_s[0] = test_random(10) == 0 ? test_random(1000) / 1000.0 : 0;
    epoch->utc_second = test_random(50) == 0 ? test_random(86401) : epoch->utc_second;
    epoch->delay_s = test_random(20) == 0 ? 0.9 : epoch->delay_s;
}

TEST(under_96_hours_of_random_faults_there_is_no_gap_over_66_s)
{
    failure_odds = 20;
    for (unsigned seed = 0; seed < 3; seed++) {
        set_up(seed);
        world.crystal = (crystal_t){seed == 0 ? 16000000 : 32768, UINT32_MAX - 5, 90, -1};
        receiver.tamper = misbehave;
        bench_activate(MINUTE);
        while (world.now_s < 96 * HOUR) {
            if (test_random(4) == 0) {
                keyed_s = NAN;
                bench_boot();
                EXPECT_EQUAL(aissart_beacon_resume(&world.beacon), AISSART_OK);
            } else {
                world.now_s += test_random(3000) / 1000.0;
            }
            world_run(&world, world.now_s + 6 + test_random(2400));
        }
        EXPECT_WITHIN(longest_gap_s(), 0, 66);
    }
    failure_odds = 0;
}
