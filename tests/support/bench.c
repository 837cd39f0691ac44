#include "bench.h"

world_t world;
receiver_t receiver;
aissart_hal_t sound_hal;
heard_t heard[BENCH_CAPACITY];
size_t heard_count;

static void hear(world_t *source, const emission_t *emission)
{
    const double day_s = fmod(source->start_unix_s, 86400) + emission->time_s;
    uint8_t message[AISSART_MESSAGE_SLOT_SIZE];
    size_t size = 0;

    EXPECT(heard_count < BENCH_CAPACITY);
    heard_t *packet = &heard[heard_count++];
    *packet = (heard_t){emission->time_s, remainder(day_s, SLOT) * 1e6,
                        (unsigned)(llround(day_s / SLOT) % AISSART_SLOTS_PER_DAY),
                        .channel = emission->channel, .indicator = source->indicator};
    EXPECT_EQUAL(emission->frequency_hz, emission->channel == 0 ? 161975000 : 162025000);
    EXPECT_EQUAL(
        aissart_packet_decode(emission->bits, emission->bit_count, message, sizeof message, &size),
        AISSART_OK);
    EXPECT(size == emission->message_size && memcmp(message, emission->message, size) == 0);
    aissart_message_decode_header(message, size * 8, &packet->header);
    if (aissart_message_decode1(message, size * 8, &packet->report) == AISSART_OK) {
        aissart_sotdma_decode_state(packet->report.communication_state, &packet->state);
    } else {
        EXPECT_EQUAL(aissart_message_decode14(message, size * 8, packet->text, sizeof packet->text),
                     AISSART_OK);
    }
}

void bench_reset(uint32_t mmsi, uint64_t seed)
{
    world_init(&world);
    world.config.mmsi = mmsi;
    world.entropy = seed;
    world.on_air = hear;
    sound_hal = world.hal;
    receiver_attach(&receiver, &world);
    heard_count = 0;
}

void bench_boot(void)
{
    EXPECT_EQUAL(world_boot(&world), AISSART_OK);
}

void bench_activate(double until_s)
{
    bench_boot();
    EXPECT_EQUAL(aissart_beacon_activate(&world.beacon), AISSART_OK);
    world_run(&world, until_s);
}

void bench_test(void)
{
    const double start_s = world.now_s;

    EXPECT_EQUAL(aissart_beacon_start_test(&world.beacon), AISSART_OK);
    while (bench_info().mode == AISSART_MODE_TEST) {
        EXPECT(world.now_s < start_s + 16 * MINUTE);
        world_run(&world, world.now_s + 1);
    }
}

aissart_status_t reset_processor(void)
{
    bench_boot();
    heard_count = 0;
    world.event_count = 0;
    return aissart_beacon_resume(&world.beacon);
}

aissart_beacon_info_t bench_info(void)
{
    aissart_beacon_info_t info = {.size = sizeof info};

    EXPECT_EQUAL(aissart_beacon_get_info(&world.beacon, &info), AISSART_OK);
    return info;
}

void expect_rhythm(void)
{
    const double crystal_s = 66 * 100e-6;

    EXPECT(heard_count > 0);
    EXPECT_WITHIN(heard[0].time_s, 0, 60);
    EXPECT_WITHIN(world.now_s - heard[heard_count - 1].time_s, 0, 52.1);
    for (size_t i = 1; i < heard_count; i++) {
        EXPECT(heard[i].channel != heard[i - 1].channel);
        if (i % 8 != 0) {
            EXPECT_WITHIN(heard[i].time_s - heard[i - 1].time_s, 2 - SLOT - 1e-3, 2 + SLOT + 1e-3);
        } else {
            EXPECT_WITHIN(heard[i].time_s - heard[i - 8].time_s, 54 - SLOT / 2 - crystal_s,
                          66 + SLOT / 2 + crystal_s);
            EXPECT_EQUAL(heard[i].state.timeout, 7 - i / 8 % 8);
        }
    }
}

double worst_error_us(double from_s, double to_s)
{
    double worst = -1;

    for (size_t i = 0; i < heard_count; i++) {
        if (heard[i].time_s >= from_s && heard[i].time_s < to_s) {
            worst = fmax(worst, fabs(heard[i].error_us));
        }
    }
    EXPECT(worst >= 0);
    return worst;
}

const heard_t *first_report_after(double time_s)
{
    size_t i = 0;

    while (i < heard_count && (heard[i].time_s < time_s || heard[i].header.type != 1)) {
        i++;
    }
    EXPECT(i < heard_count);
    return &heard[i];
}
