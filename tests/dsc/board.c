#include "board.h"

#include "../support/polls.h"

board_t board;

double now_s(void)
{
    return (double)memory.ticks / MEMORY_TICK_HZ;
}

static bool transmit(void *context, const aissart_dsc_symbols_t *symbols)
{
    sent_t *sent = &board.sent[board.count];

    (void)context;
    board.tries++;
    if (board.refuses || memory.is_cut) {
        return false;
    }
    EXPECT(!board.is_sending && ++board.count < COUNT_OF(board.sent));
    *sent = (sent_t){now_s(), *symbols, {.size = sizeof sent->call}};
    EXPECT_EQUAL(aissart_dsc_decode(symbols, &sent->call), AISSART_OK);
    board.is_sending = true;
    board.is_listening = false;
    return true;
}

static void set_radio(void *context, bool is_listening)
{
    (void)context;
    board.is_sending = false;
    board.is_listening = is_listening;
}

static bool is_channel_busy(void *context)
{
    (void)context;
    EXPECT(board.is_listening);
    return board.is_busy;
}

static void set_indicator(void *context, aissart_dsc_state_t state)
{
    (void)context;
    board.shown = state;
}

static bool write_record(void *context, uint8_t copy, const uint8_t *bytes)
{
    const bool is_answer_after_reset =
        board.situation.has_just_resumed && board.shown == AISSART_DSC_ACKNOWLEDGED;

    EXPECT(!board.is_sending && (!board.situation.holds_writes || is_answer_after_reset));
    board.writes++;
    return memory_write(context, copy, bytes);
}

static void boot(void)
{
    set_radio(NULL, false);
    memory.is_cut = false;
    memset(&board.dsc, 0xA5, sizeof board.dsc);
    board.situation.has_position = false;
    board.situation.noise = test_random(UINT32_MAX);
    EXPECT_EQUAL(aissart_dsc_init(&board.dsc, &board.config, &board.hal, NULL), AISSART_OK);
}

void board_new(uint32_t address)
{
    memory_erase(AISSART_RECORD_SIZE);
    memset(&board, 0, offsetof(board_t, sent));
    board.config = (aissart_dsc_config_t){sizeof board.config, .tick_hz = MEMORY_TICK_HZ};
    board.hal = (aissart_dsc_hal_t){sizeof board.hal, memory_read_ticks, transmit,    set_radio,
                                    is_channel_busy,  set_indicator,     memory_read, write_record};
    board.situation = (aissart_beacon_situation_t){sizeof board.situation, .mmsi = ME};
    boot();
    if (address != 0) {
        EXPECT_EQUAL(aissart_dsc_store_address(&board.dsc, address), AISSART_OK);
    }
    poll_board();
}

void board_reset(void)
{
    board.situation.has_just_resumed = board.situation.mode == AISSART_MODE_ACTIVE;
    boot();
}

void board_switch_on(void)
{
    board.situation.mode = AISSART_MODE_OFF;
    board_reset();
}

void set_mode(aissart_mode_t mode)
{
    board.situation.mode = (uint8_t)mode;
    board.situation.has_just_resumed = false;
    board.situation.distress_number += mode == AISSART_MODE_ACTIVE;
    board.situation.has_position = false;
    run(0);
}

void activate(uint32_t address)
{
    board_new(address);
    set_mode(AISSART_MODE_ACTIVE);
}

void give_fix(void)
{
    const aissart_dsc_call_t call = vector_named("alert").call;

    board.situation.has_position = true;
    board.situation.latitude = call.latitude;
    board.situation.longitude = call.longitude;
    board.situation.utc_ms = call.utc_minute * 60000 + 59000;
}

uint32_t poll_board(void)
{
    const uint32_t wait = aissart_dsc_poll(&board.dsc, &board.situation);

    EXPECT(wait == AISSART_WAIT_FOREVER || wait <= 60 * MEMORY_TICK_HZ);
    return wait;
}

void run(double seconds)
{
    poll_for_ticks(poll_board, &memory.ticks, (uint64_t)(seconds * MEMORY_TICK_HZ));
}

const sent_t *run_to_call(void)
{
    const size_t count = board.count;
    const double start_s = now_s();

    for (uint32_t wait = poll_board(); board.count == count; wait = poll_board()) {
        EXPECT(wait != AISSART_WAIT_FOREVER && now_s() < start_s + HOUR);
        memory.ticks += wait;
    }
    return &board.sent[count];
}

bool hear_bits(const vector_t *vector)
{
    bool is_taken = false;

    for (size_t i = 0; i < vector->bit_count + 100; i++) {
        const bool bit = i < vector->bit_count && vector->bits[i] != 0;

        is_taken = aissart_dsc_feed_bit(&board.dsc, bit) == AISSART_OK || is_taken;
    }
    run(0);
    return is_taken;
}

bool hear(const char *vector_name)
{
    const vector_t vector = vector_named(vector_name);

    return hear_bits(&vector);
}

bool hear_call(const aissart_dsc_call_t *call)
{
    aissart_dsc_symbols_t symbols;

    EXPECT_EQUAL(aissart_dsc_encode(call, &symbols), AISSART_OK);
    const vector_t vector = vector_of(&symbols);
    return hear_bits(&vector);
}

aissart_dsc_info_t board_info(void)
{
    aissart_dsc_info_t info = {.size = sizeof info};

    EXPECT_EQUAL(aissart_dsc_get_info(&board.dsc, &info), AISSART_OK);
    return info;
}

size_t count_sent(aissart_dsc_kind_t kind)
{
    size_t count = 0;

    for (size_t i = 0; i < board.count; i++) {
        count += board.sent[i].call.kind == kind;
    }
    return count;
}

void expect_sent(const sent_t *sent, const char *vector_name)
{
    const vector_t vector = vector_named(vector_name);

    test_case("%s at %.1f s", vector_name, sent->time_s);
    expect_symbols(&sent->symbols, &vector.symbols);
}
