/* The factory mode that keys test signals, IEC 61097-14 5.6 and 5.9. */
#include "../core/layout.h"
#include "unit.h"

#define DEFAULT_DURATION_S 10U
#define LONGEST_DURATION_S 600U
#define LOWEST_HZ UINT32_C(160380000) /* 162 MHz less and plus 1 %, EN 303 098 6.2. */
#define HIGHEST_HZ UINT32_C(163620000)
#define CHANNEL_SPACING_HZ (AISSART_CHANNEL_B_HZ - AISSART_CHANNEL_A_HZ)
#define CARRIER_BITS AISSART_BIT_RATE_HZ /* 1 s: enough for a counter, and half the cut-off. */
#define CARRIER_INTERVAL AISSART_SECONDS(4)

static void send_signal(aissart_unit_t *unit, aissart_keying_t *keying)
{
    aissart_transmission_t transmission = {.frequency_hz = keying->frequency_hz,
                                           .channel = keying->channel};
    size_t bit_count = CARRIER_BITS;

    if (keying->signal != AISSART_SIGNAL_CARRIER) {
        (void)aissart_modem_build_signal((aissart_signal_t)keying->signal, &keying->sequence,
                                         keying->bits, sizeof keying->bits, &bit_count);
        transmission.bits = keying->bits;
    }
    transmission.bit_count = (uint16_t)bit_count;
    aissart_unit_send(unit, keying->slot, &transmission);
    keying->slot += keying->interval;
}

static void run_signal(aissart_unit_t *unit)
{
    aissart_keying_t *keying = &unit->either.keying;

    while (keying->slot < keying->end_slot && aissart_unit_is_packet_due(unit, keying->slot)) {
        send_signal(unit, keying);
    }
    if (keying->slot >= keying->end_slot && unit->radio.is_off) {
        aissart_unit_end(unit, AISSART_SHOW_RESULT);
    }
}

/* Also fills in the defaults. */
static bool is_signal_in_range(aissart_beacon_signal_t *signal)
{
    if (signal->channel_a_hz == 0) {
        signal->channel_a_hz = AISSART_CHANNEL_A_HZ;
    }
    if (signal->duration_s == 0) {
        signal->duration_s = DEFAULT_DURATION_S;
    }
    return signal->signal <= AISSART_SIGNAL_3 && signal->channel <= AISSART_CHANNEL_B &&
           signal->duration_s <= LONGEST_DURATION_S && signal->channel_a_hz >= LOWEST_HZ &&
           signal->channel_a_hz <= HIGHEST_HZ - CHANNEL_SPACING_HZ;
}

aissart_status_t aissart_beacon_start_signal(aissart_beacon_t *beacon,
                                             const aissart_beacon_signal_t *signal)
{
    aissart_unit_t *unit = (aissart_unit_t *)beacon;
    const aissart_status_t status =
        signal == NULL ? AISSART_ERROR_NULL : aissart_unit_check_at_rest(beacon);
    aissart_beacon_signal_t own;

    if (status != AISSART_OK) {
        return status;
    }
    if (!aissart_layout_import(&own, sizeof own, signal,
                               offsetof(aissart_beacon_signal_t, duration_s))) {
        return AISSART_ERROR_STRUCT_SIZE;
    }
    if (!is_signal_in_range(&own)) {
        return AISSART_ERROR_RANGE;
    }
    aissart_unit_begin_service(unit, run_signal, AISSART_RECEIVER_OFF);
    /* The radio is told to stop before the next packet is handed over. */
    const uint32_t gap =
        aissart_clock_slot_at(&unit->clock, unit->clock.tick + aissart_unit_ticks_in_lead(
                                                                   unit, unit->settings.lead)) +
        4;
    unit->either.keying = (aissart_keying_t){
        .signal = own.signal,
        .channel = own.channel,
        .interval = (uint16_t)(own.signal == AISSART_SIGNAL_CARRIER ? CARRIER_INTERVAL : gap),
        .slot = (uint16_t)gap,
        .end_slot = (uint16_t)(gap + AISSART_SECONDS(own.duration_s)),
        .frequency_hz = own.channel_a_hz + own.channel * CHANNEL_SPACING_HZ,
    };
    return AISSART_OK;
}
