/* The factory mode that keys test signals. */
#include "../support/bench.h"

static emission_t last;
static double keyed_until_s;

static void note_emission(world_t *source, const emission_t *emission)
{
    EXPECT(emission->message_size == 0 && !source->is_receiver_on);
    EXPECT(heard_count == 0 || emission->time_s > last.time_s + (double)last.bit_count / 9600);
    last = *emission;
    keyed_until_s = emission->time_s + (double)(emission->bit_count + 16) / 9600;
    heard_count++;
}

static void radio_off(void *board)
{
    EXPECT(heard_count == 0 || world.now_s >= keyed_until_s);
    sound_hal.radio_off(board);
}

static aissart_status_t start(aissart_beacon_signal_t signal, uint32_t lead_us)
{
    bench_reset(0, 0);
    world.on_air = note_emission;
    world.hal.radio_off = radio_off;
    world.config.lead_us = lead_us;
    bench_boot();
    signal.size = sizeof signal;
    return aissart_beacon_start_signal(&world.beacon, &signal);
}

TEST(each_signal_is_keyed_for_its_time_and_ends_by_itself)
{
    for (int signal = AISSART_SIGNAL_1; signal <= AISSART_SIGNAL_3; signal++) {
        uint8_t due[AISSART_MODEM_SIGNAL_SIZE];
        uint16_t sequence = 0;
        size_t bit_count = 0;

        EXPECT_EQUAL(start((aissart_beacon_signal_t){.signal = (uint8_t)signal}, 0), AISSART_OK);
        world_run(&world, INFINITY);
        EXPECT(heard_count == 75 && last.frequency_hz == 161975000 && last.time_s < 10.1 &&
               bench_info().faults == 0);
        for (size_t i = 0; i < heard_count; i++) {
            aissart_modem_build_signal((aissart_signal_t)signal, &sequence, due, sizeof due,
                                       &bit_count);
        }
        EXPECT(last.bit_count == bit_count && memcmp(last.bits, due, bit_count / 8) == 0);
    }
}

TEST(the_carrier_stays_under_the_cut_off_on_an_alternative_channel)
{
    start((aissart_beacon_signal_t){.channel = 1, .duration_s = 600, .channel_a_hz = 163570000},
          500000);
    world_run(&world, INFINITY);
    EXPECT(heard_count == 150 && last.bit_count == 9600 && last.frequency_hz == 163620000);
}

TEST(no_lead_time_makes_packets_overlap)
{
    for (uint32_t lead_us = 1000; lead_us <= 500000; lead_us += 1700) {
        start((aissart_beacon_signal_t){.signal = 3, .duration_s = 3}, lead_us);
        world_run(&world, INFINITY);
        EXPECT(heard_count > 4 && heard_count == bench_info().sent && bench_info().skipped == 0);
    }
}

TEST(what_is_out_of_bounds_is_refused)
{
    static const aissart_beacon_signal_t bad[] = {{.signal = 4},
                                                  {.channel = 2},
                                                  {.duration_s = 601},
                                                  {.channel_a_hz = 160379999},
                                                  {.channel_a_hz = 163570001}};

    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        EXPECT_EQUAL(start(bad[i], 0), AISSART_ERROR_RANGE);
    }
    EXPECT_EQUAL(aissart_beacon_start_signal(&world.beacon, NULL), AISSART_ERROR_NULL);
    EXPECT_EQUAL(aissart_beacon_start_signal(&world.beacon, bad), AISSART_ERROR_STRUCT_SIZE);
    aissart_beacon_learn_leap_seconds(&world.beacon);
    EXPECT_EQUAL(aissart_beacon_start_signal(&world.beacon, bad), AISSART_ERROR_BUSY);
}
