/* The controller beside a real beacon, on one radio. */
#include "../../src/tool/dsc/mob.h"
#include "../../src/tool/simulate/sea.h"
#include "../support/bench.h"
#include "vectors.h"

#define WRITE_S 0.4

static mob_t mob;
static airing_t calls[2000];
static size_t call_count;
static bool (*sound_write)(void *board, uint8_t copy, const uint8_t *bytes);

static void note_call(mob_t *source, const airing_t *airing, bool is_own)
{
    (void)source;
    if (is_own) {
        EXPECT(call_count < COUNT_OF(calls));
        calls[call_count++] = *airing;
    }
}

static aissart_dsc_call_t call_at(size_t index)
{
    aissart_dsc_call_t call = {.size = sizeof call};

    EXPECT_EQUAL(aissart_dsc_decode(&calls[index].symbols, &call), AISSART_OK);
    return call;
}

static bool write_slowly(void *board, uint8_t copy, const uint8_t *bytes)
{
    world_stall(&world, WRITE_S);
    return sound_write(board, copy, bytes);
}

static void prepare(uint64_t seed)
{
    bench_reset(MOB, seed);
    mob_attach(&mob, &world);
    mob.on_air = note_call;
    sound_write = mob.hal.write_record;
    mob.hal.write_record = write_slowly;
    call_count = 0;
    test_case("seed %u", (unsigned)seed);
}

static void start(uint32_t address)
{
    bench_boot();
    mob.hal.write_record = sound_write;
    EXPECT_EQUAL(aissart_dsc_store_address(&mob.dsc, address), AISSART_OK);
    mob.hal.write_record = write_slowly;
    EXPECT_EQUAL(aissart_beacon_activate(&world.beacon), AISSART_OK);
}

static void expect_no_overlap(void)
{
    size_t packet = 0;

    for (size_t i = 0; i < call_count; i++) {
        while (packet < heard_count && heard[packet].time_s + 2 * SLOT < calls[i].start_s) {
            packet++;
        }
        EXPECT(packet == heard_count || heard[packet].time_s > calls[i].end_s);
    }
    EXPECT_EQUAL(bench_info().skipped, 0);
}

/* Only a first fix, a call that was cut, and the change of loop may bring a call forward. */
static void expect_intervals(bool is_closed)
{
    double loop_s = calls[0].start_s;

    EXPECT_WITHIN(calls[0].start_s, 15, 30);
    EXPECT(!call_at(0).has_position);
    for (size_t i = 1; i < call_count; i++) {
        const double last_s = calls[i - 1].start_s;
        const double interval_s = calls[i].start_s - last_s;
        const bool is_first_fix = call_at(i).has_position && !call_at(i - 1).has_position;

        if (is_closed && call_at(i).kind == AISSART_DSC_ALERT) {
            EXPECT_WITHIN(calls[i].start_s - loop_s, 720, 724);
            loop_s = calls[i].start_s;
            is_closed = false;
        } else if (is_first_fix) {
            EXPECT_WITHIN(calls[i].start_s, 0, fmax(receiver.fix_after_s, last_s) + 4);
        } else if (calls[i - 1].is_cut) {
            EXPECT(interval_s < 4 && last_s < heard[0].time_s);
        } else {
            const double due_s = last_s - loop_s < 29.4 * MINUTE ? 300 : 600;

            EXPECT_WITHIN(interval_s, due_s - 6, due_s + 6);
        }
        EXPECT_EQUAL(call_at(i).kind == AISSART_DSC_ALERT, !is_closed);
    }
    EXPECT_WITHIN(world.now_s - calls[call_count - 1].start_s, 0, 606);
}

TEST(over_12_hours_and_200_seeds_every_interval_is_right_and_no_call_meets_a_packet)
{
    for (unsigned seed = 0; seed < 200; seed++) {
        const uint32_t address = (uint32_t[]){0, SHIP, GROUP}[seed % 3];

        prepare(seed);
        world.crystal = (crystal_t){seed % 2 == 0 ? 32768 : 16000000, test_random(UINT32_MAX),
                                    test_random(201) - 100.0, 0};
        world.config.lead_us = seed % 5 == 0 ? 500000 : 0;
        receiver.fix_after_s = 1 + test_random(seed % 4 == 0 ? 600 : 60);
        start(address);
        world_run(&world, 12 * HOUR);
        expect_intervals(address != 0);
        expect_no_overlap();
        expect_rhythm();
    }
}

/* The first fix brings the first burst forward, perhaps into a call. */
TEST(every_ais_packet_is_where_it_would_be_without_dsc)
{
    static double alone_s[BENCH_CAPACITY];
    unsigned cut = 0;

    for (unsigned seed = 0; seed < 600; seed++) {
        for (unsigned round = 0; round < 2; round++) {
            prepare(seed);
            world.companion = round == 0 ? NULL : world.companion;
            world.config.lead_us = 500000;
            mob.config.start_delay_s = 20;
            receiver.fix_after_s = 17 + seed % 4;
            mob.hal.write_record = sound_write; /* A slow one delays the news of the fix. */
            bench_activate(2 * MINUTE);
            for (size_t i = 0; i < heard_count; i++) {
                alone_s[i] = round == 0 ? heard[i].time_s : alone_s[i];
                EXPECT_WITHIN(heard[i].time_s - alone_s[i], -1e-4, 1e-4);
            }
        }
        expect_no_overlap();
        expect_intervals(false);
        cut += calls[0].is_cut;
    }
    EXPECT(cut > 0);
}

TEST(an_answer_is_heard_whenever_it_comes_and_ais_goes_on)
{
    for (unsigned seed = 0; seed < 300; seed++) {
        prepare(seed);
        mob.vessel_answers_s = mob.coast_answers_s = 1 + seed * 0.37;
        start(seed % 2 == 0 ? 0 : SHIP);
        world_run(&world, 10 * MINUTE);
        EXPECT_EQUAL(mob.indicator, AISSART_DSC_ACKNOWLEDGED);
        EXPECT_WITHIN(call_count, 1, 2);
        expect_rhythm();
    }
}

TEST(the_beacons_switches_start_a_test_a_distress_and_the_self_cancel)
{
    prepare(1);
    mob.vessel_answers_s = 5;
    bench_boot();
    aissart_dsc_store_address(&mob.dsc, SHIP);
    aissart_beacon_set_switches(&world.beacon, AISSART_SWITCH_TEST);
    world_run(&world, 10);
    EXPECT_EQUAL(mob.indicator, AISSART_DSC_TEST_ANSWERED);
    world_run(&world, INFINITY);
    EXPECT_EQUAL(heard_count, 8);
    mob.vessel_answers_s = INFINITY;
    aissart_beacon_set_switches(&world.beacon, AISSART_SWITCH_ARM | AISSART_SWITCH_WATER);
    world_run(&world, HOUR);
    aissart_beacon_set_switches(&world.beacon, 0);
    world_run(&world, INFINITY);
    EXPECT_WITHIN(world.now_s, HOUR + 10, HOUR + 15);
    EXPECT_EQUAL(call_at(call_count - 1).kind, AISSART_DSC_CANCEL);
    EXPECT_EQUAL(call_at(call_count - 1).latitude, 48 * 600000);
    EXPECT(!calls[call_count - 1].is_cut);
    expect_no_overlap();
}

static void boot_after_distresses(unsigned count)
{
    bench_boot();
    for (unsigned i = 0; i < count; i++) {
        aissart_beacon_activate(&world.beacon);
        aissart_beacon_deactivate(&world.beacon);
    }
}

static bool refuse_write(void *board, uint8_t copy, const uint8_t *bytes)
{
    return world.now_s < 5 * MINUTE && sound_write(board, copy, bytes);
}

TEST(an_old_answer_that_could_not_be_erased_does_not_silence_the_next_distress)
{
    for (unsigned earlier = 0; earlier < 40; earlier++) {
        prepare(earlier);
        mob.coast_answers_s = 5;
        boot_after_distresses(earlier);
        mob.hal.write_record = refuse_write;
        aissart_beacon_activate(&world.beacon);
        world_run(&world, 3 * MINUTE);
        EXPECT_EQUAL(reset_processor(), AISSART_OK);
        world_run(&world, 10 * MINUTE);
        EXPECT(mob.indicator == AISSART_DSC_ACKNOWLEDGED && call_count == 1);
        aissart_beacon_deactivate(&world.beacon);
        world_run(&world, 11 * MINUTE);
        aissart_beacon_activate(&world.beacon);
        world_run(&world, 11 * MINUTE + 10);
        EXPECT_EQUAL(reset_processor(), AISSART_OK);
        world_run(&world, 12 * MINUTE);
        EXPECT_EQUAL(call_count, 2);
    }
}

static bool never_write(void *board, uint8_t copy, const uint8_t *bytes)
{
    (void)board;
    (void)copy;
    (void)bytes;
    return false;
}

TEST(an_alert_that_the_beacon_has_forgotten_stands_until_the_device_is_operated)
{
    for (unsigned earlier = 0; earlier < 40; earlier++) {
        prepare(earlier);
        boot_after_distresses(earlier);
        world_run(&world, MINUTE);
        world.hal.write_record = never_write;
        start(0);
        world_run(&world, 3 * MINUTE);
        const size_t alerts = call_count;

        for (unsigned hour = 1; hour <= 2; hour++) {
            EXPECT_EQUAL(reset_processor(), AISSART_NONE);
            world_run(&world, hour * HOUR);
        }
        EXPECT(alerts > 0 && call_count == alerts);
        aissart_beacon_start_test(&world.beacon);
        world_run(&world, INFINITY);
        EXPECT_EQUAL(call_count, alerts + 1);
        EXPECT_EQUAL(call_at(alerts).kind, AISSART_DSC_CANCEL);
    }
}

TEST(an_alert_that_the_beacon_remembers_is_cancelled_after_a_power_cut)
{
    for (unsigned earlier = 0; earlier < 40; earlier++) {
        prepare(earlier);
        boot_after_distresses(earlier);
        aissart_beacon_activate(&world.beacon);
        world_run(&world, 3 * MINUTE);
        bench_boot();
        world_run(&world, 5 * MINUTE);
        EXPECT_EQUAL(call_at(call_count - 1).kind, AISSART_DSC_CANCEL);
    }
}

TEST(an_answer_between_two_resets_is_kept)
{
    for (unsigned seed = 0; seed < 100; seed++) {
        prepare(seed);
        mob.coast_answers_s = 20 + seed;
        receiver.fix_after_s = INFINITY;
        start(0);
        world_run(&world, 25);
        EXPECT_EQUAL(reset_processor(), AISSART_OK);
        world_run(&world, 40 + seed);
        EXPECT_EQUAL(mob.indicator, AISSART_DSC_ACKNOWLEDGED);
        EXPECT_EQUAL(bench_info().skipped, 0);
        call_count = 0;
        EXPECT_EQUAL(reset_processor(), AISSART_OK);
        world_run(&world, 20 * MINUTE);
        EXPECT_EQUAL(call_count, 0);
    }
}

TEST(a_battery_that_browns_out_at_ais_packets_neither_silences_dsc_nor_floods_it)
{
    static sea_t sea;

    for (unsigned seed = 0; seed < 24; seed++) {
        prepare(seed);
        mob.hal.write_record = sound_write;
        world.hal.read_entropy = seed % 2 == 0 ? NULL : world.hal.read_entropy;
        sea_attach(&sea, &world, seed);
        sea.board.battery.brown_out_every = (unsigned long[]){1, 3, 8, 50}[seed / 2 % 4];
        start(SHIP);
        world_run(&world, 6 * HOUR);
        EXPECT(sea.board.resets > 20);
        EXPECT_WITHIN(call_count, 6 * 6, 6 * 36);
        EXPECT_EQUAL(call_at(6).kind, AISSART_DSC_ALERT);
        expect_no_overlap();
    }
}
