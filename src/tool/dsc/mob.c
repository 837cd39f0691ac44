#include "mob.h"

#include <math.h>
#include <string.h>

#define KEY_UP_S 0.02
#define AIS_PACKET_S (2.0 / 75)
#define BIT_S (1.0 / AISSART_DSC_BIT_RATE_HZ)
#define TRAILING_BITS 100U /* Of noise, after which a decoder has let go of a call. */
#define HAND_OVER_S 0.02   /* Received bits wait no longer for the main loop. */
#define COURTESY_S 0.5     /* A station that finds the channel busy leaves this gap. */

static uint32_t read_ticks(void *board)
{
    const world_t *world = ((mob_t *)board)->world;

    return world_tick_at(world, world->now_s);
}

static void begin_airing(airing_t *airing, double start_s)
{
    airing->start_s = start_s;
    airing->end_s = start_s + aissart_dsc_count_bits(&airing->symbols) * BIT_S;
    airing->is_cut = false;
}

static bool transmit(void *board, const aissart_dsc_symbols_t *symbols)
{
    mob_t *mob = board;

    mob->is_listening = false;
    mob->own.symbols = *symbols;
    begin_airing(&mob->own, mob->world->now_s + KEY_UP_S);
    if (mob->answer.start_s >= mob->world->now_s &&
        mob->answer.start_s < mob->own.end_s + COURTESY_S) {
        begin_airing(&mob->answer, mob->own.end_s + COURTESY_S);
    }
    return true;
}

/* Turns a call into its acknowledgement. Returns how soon that comes. */
static double acknowledge(const mob_t *mob, aissart_dsc_call_t *call)
{
    const uint32_t caller = call->from_mmsi;

    switch (call->kind) {
    case AISSART_DSC_ALERT:
        call->kind = AISSART_DSC_ALERT_ACK;
        call->from_mmsi = MOB_COAST_MMSI;
        return mob->coast_answers_s;
    case AISSART_DSC_GROUP_RELAY:
        call->kind = AISSART_DSC_GROUP_RELAY_ACK;
        call->from_mmsi = MOB_GROUP_MEMBER_MMSI;
        return mob->vessel_answers_s;
    case AISSART_DSC_RELAY:
    case AISSART_DSC_TEST:
        call->kind = call->kind == AISSART_DSC_TEST ? AISSART_DSC_TEST_ACK : AISSART_DSC_RELAY_ACK;
        call->from_mmsi = call->to_mmsi;
        call->to_mmsi = caller;
        return mob->vessel_answers_s;
    default:
        return INFINITY;
    }
}

/* Only the earliest answer is kept. */
static void plan_answer(mob_t *mob)
{
    aissart_dsc_call_t call = {.size = sizeof call};

    if (mob->own.is_cut || aissart_dsc_decode(&mob->own.symbols, &call) != AISSART_OK) {
        return;
    }
    const double start_s = mob->own.end_s + fmax(acknowledge(mob, &call), COURTESY_S);
    if (start_s < mob->answer.start_s) {
        aissart_dsc_encode(&call, &mob->answer.symbols);
        begin_airing(&mob->answer, start_s);
        mob->bits_heard = 0;
    }
}

static void end_own_call(mob_t *mob)
{
    if (isfinite(mob->own.start_s)) {
        mob->own.is_cut = mob->world->now_s < mob->own.end_s;
        mob->own.end_s = fmin(mob->own.end_s, mob->world->now_s);
        mob->on_air(mob, &mob->own, true);
        plan_answer(mob);
        mob->own.start_s = INFINITY;
    }
}

static void set_radio(void *board, bool is_listening)
{
    end_own_call(board);
    ((mob_t *)board)->is_listening = is_listening;
}

static bool is_channel_busy(void *board)
{
    const mob_t *mob = board;

    return mob->world->now_s >= mob->answer.start_s && mob->world->now_s < mob->answer.end_s;
}

static void set_indicator(void *board, aissart_dsc_state_t state)
{
    ((mob_t *)board)->indicator = state;
}

static bool read_record(void *board, uint8_t copy, uint8_t *bytes)
{
    memcpy(bytes, ((mob_t *)board)->records[copy], AISSART_RECORD_SIZE);
    return true;
}

static bool write_record(void *board, uint8_t copy, const uint8_t *bytes)
{
    memcpy(((mob_t *)board)->records[copy], bytes, AISSART_RECORD_SIZE);
    return true;
}

/* The radio is deaf for just as long as it sends an AIS packet. */
static void hear_answer(mob_t *mob)
{
    const world_t *world = mob->world;
    const unsigned bit_count = aissart_dsc_count_bits(&mob->answer.symbols);

    for (double time_s; (time_s = mob->answer.start_s + mob->bits_heard * BIT_S) <= world->now_s;) {
        const bool is_deaf =
            time_s >= world->armed.time_s && time_s < world->armed.time_s + AIS_PACKET_S;
        const int bit = aissart_dsc_get_bit(&mob->answer.symbols, mob->bits_heard++);

        if (mob->is_listening) {
            aissart_dsc_feed_bit(&mob->dsc, bit == 1 && !is_deaf);
        }
        if (mob->bits_heard == bit_count) {
            mob->on_air(mob, &mob->answer, false);
        } else if (mob->bits_heard == bit_count + TRAILING_BITS) {
            mob->answer.start_s = INFINITY;
        }
    }
}

static uint32_t poll_controller(companion_t *companion)
{
    mob_t *mob = (mob_t *)companion;
    world_t *world = mob->world;
    aissart_beacon_situation_t situation = {.size = sizeof situation};

    if (world->now_s >= mob->own.end_s) {
        end_own_call(mob);
    }
    hear_answer(mob);
    aissart_beacon_get_situation(&world->beacon, &situation);
    const uint32_t wait = aissart_dsc_poll(&mob->dsc, &situation);

    companion->next_s = fmax(mob->answer.start_s, world->now_s + HAND_OVER_S);
    return wait;
}

static void boot_controller(companion_t *companion)
{
    mob_t *mob = (mob_t *)companion;

    set_radio(mob, false);
    mob->config.tick_hz = mob->world->crystal.tick_hz;
    aissart_dsc_init(&mob->dsc, &mob->config, &mob->hal, mob);
}

static void ignore_call(mob_t *mob, const airing_t *airing, bool is_own)
{
    (void)mob;
    (void)airing;
    (void)is_own;
}

void mob_attach(mob_t *mob, world_t *world)
{
    *mob = (mob_t){
        .companion = {boot_controller, poll_controller, INFINITY},
        .config = {.size = sizeof mob->config},
        .hal = {sizeof mob->hal, read_ticks, transmit, set_radio, is_channel_busy, set_indicator,
                read_record, write_record},
        .vessel_answers_s = INFINITY,
        .coast_answers_s = INFINITY,
        .on_air = ignore_call,
        .world = world,
        .own.start_s = INFINITY,
        .answer.start_s = INFINITY,
    };
    memset(mob->records, 0xFF, sizeof mob->records);
    world->companion = &mob->companion;
}
