/* Any sequence of calls on any stored record: an active beacon that is polled is never silent. */
#include "fuzz.h"

#include <aissart/beacon.h>

static aissart_beacon_t beacon;
static uint8_t records[2][AISSART_RECORD_SIZE];
static uint64_t now;
static uint64_t last_sent;
static uint32_t tick_hz;

static uint32_t read_ticks(void *board)
{
    (void)board;
    return (uint32_t)now;
}

static bool transmit(void *board, const aissart_transmission_t *transmission)
{
    uint8_t message[AISSART_MESSAGE_SLOT_SIZE];
    size_t size;

    (void)board;
    REQUIRE(transmission->start_tick - (uint32_t)now < tick_hz);
    REQUIRE(transmission->message == NULL ||
            aissart_packet_decode(transmission->bits, transmission->bit_count, message,
                                  sizeof message, &size) == AISSART_OK);
    last_sent = now;
    return now % 7 != 0;
}

static bool read_record(void *board, uint8_t copy, uint8_t *bytes)
{
    (void)board;
    memcpy(bytes, records[copy], AISSART_RECORD_SIZE);
    return now % 11 != 0;
}

static bool write_record(void *board, uint8_t copy, const uint8_t *bytes)
{
    (void)board;
    memcpy(records[copy], bytes, AISSART_RECORD_SIZE);
    return now % 13 != 0;
}

/* Any content under a right CRC-32. */
static void forge_record(fuzz_t *fuzz, uint8_t *bytes)
{
    uint32_t crc = UINT32_MAX;

    for (size_t i = 0; i < AISSART_RECORD_SIZE - 4; i++) {
        bytes[i] = (uint8_t)fuzz_take(fuzz, 1);
        crc ^= bytes[i];
        for (int bit = 0; bit < 8; bit++) {
            crc = crc >> 1 ^ (crc & 1U) * 0xEDB88320U;
        }
    }
    for (size_t i = 0; i < 4; i++) {
        bytes[AISSART_RECORD_SIZE - 4 + i] = (uint8_t)(~crc >> 8 * i);
    }
}

static void boot(fuzz_t *fuzz)
{
    static const aissart_hal_t hal = {sizeof hal, read_ticks, transmit, .read_record = read_record,
                                      .write_record = write_record};
    const uint32_t choice = fuzz_take(fuzz, 1);
    const aissart_beacon_config_t config = {
        sizeof config, .tick_hz = tick_hz, .mmsi = 970001234 + choice % 3 * 2000000,
        .options = choice / 32, .receiver_share_percent = (uint16_t)(choice / 4 % 2 * 10)};

    REQUIRE(aissart_beacon_init(&beacon, &config, &hal, NULL) == AISSART_OK);
    aissart_beacon_resume(&beacon);
    last_sent = now;
}

static void run_for(uint64_t ticks)
{
    for (unsigned idle_polls = 0; ticks > 0;) {
        aissart_beacon_info_t info = {.size = sizeof info};
        const uint32_t wait = aissart_beacon_poll(&beacon);
        const uint64_t step = wait < ticks ? wait : ticks;

        aissart_beacon_get_info(&beacon, &info);
        last_sent = info.mode == AISSART_MODE_ACTIVE ? last_sent : now + step;
        idle_polls = wait == 0 ? idle_polls + 1 : 0;
        now += step;
        ticks -= step;
        REQUIRE(idle_polls < 3 && now - last_sent < 62ULL * tick_hz);
    }
}

static void feed_second(fuzz_t *fuzz, aissart_fix_t *fix)
{
    const uint32_t choice = fuzz_take(fuzz, 1);

    run_for(tick_hz + (choice % 4 == 0 ? fuzz_take(fuzz, 2) : 0));
    fix->utc_ms = choice / 4 % 4 == 0 ? fuzz_take(fuzz, 3) * 100 : fix->utc_ms + 1000;
    if (choice / 16 == 0) {
        *fix = (aissart_fix_t){sizeof *fix,
                               (uint16_t)fuzz_take(fuzz, 1),
                               (int32_t)fuzz_take(fuzz, 4),
                               0,
                               fix->utc_ms,
                               0,
                               0,
                               fuzz_take(fuzz, 3),
                               fuzz_take(fuzz, 1)};
    }
    aissart_beacon_feed_pulse(&beacon, (uint32_t)now - fix->age_ticks);
    aissart_beacon_feed_fix(&beacon, fix);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static aissart_status_t (*const plain_calls[])(aissart_beacon_t *) = {
        aissart_beacon_activate, aissart_beacon_deactivate, aissart_beacon_start_test,
        aissart_beacon_report_failure, aissart_beacon_learn_leap_seconds};
    fuzz_t fuzz = {data, size};
    aissart_fix_t fix = {.size = sizeof fix};

    now = fuzz_take(&fuzz, 4);
    tick_hz = 32768 + fuzz_take(&fuzz, 3) % (16000000 - 32767);
    memset(records, 0xFF, sizeof records);
    boot(&fuzz);
    while (fuzz.left > 0) {
        const uint32_t call = fuzz_take(&fuzz, 1) % 16;

        if (call < 5) {
            plain_calls[call](&beacon);
            last_sent = call == 1 ? now : last_sent;
        } else if (call == 5) {
            forge_record(&fuzz, records[now % 2]);
        } else if (call == 6) {
            boot(&fuzz);
        } else if (call == 7) {
            aissart_beacon_set_switches(&beacon, fuzz_take(&fuzz, 1) % 16);
        } else if (call == 8) {
            aissart_beacon_feed_pulse(&beacon, fuzz_take(&fuzz, 4));
        } else if (call == 9) {
            aissart_beacon_start_signal(
                &beacon,
                &(aissart_beacon_signal_t){.size = 4, .signal = (uint8_t)fuzz_take(&fuzz, 1)});
        } else if (call == 10) {
            run_for((uint64_t)fuzz_take(&fuzz, 2) * tick_hz / 64);
        } else {
            feed_second(&fuzz, &fix);
        }
    }
    return 0;
}
