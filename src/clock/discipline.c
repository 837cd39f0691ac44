/* Pairs pulses with the times that name them, and keeps the grid's phase and rate on them. */
#include "grid.h"

/* Phases are in 1/65536 slot, which is 0.41 us. */
#define WHOLE_SLOT INT32_C(65536)
#define HALF_SLOT UINT32_C(32768)
#define GATE UINT32_C(737)      /* 300 us; it widens by 1 for each slot without a pulse: 15 ppm. */
#define CONFIRMED UINT32_C(614) /* 250 us. */

/*
 * The rate is averaged over this long. At 32,768 Hz that holds 312 us for 20 minutes without GNSS,
 * and it lags a crystal that slides 2 ppm a minute by only 7 ppm.
 */
#define LONGEST_BASELINE AISSART_SECONDS(160)
#define LONGEST_SYNC AISSART_SECONDS(30)
#define SHORTEST_SYNC AISSART_SECONDS(2)
#define YOUNG_TRAIN 2U /* Pulses: one with the first fix, and one as the time was found. */
#define FREE_TRAIN_SHOWN AISSART_SECONDS(4) /* By then, one that runs free has more. */
#define SECONDS_PER_DAY UINT32_C(86400)

/* Where one pulse says that the grid should be. */
typedef struct {
    uint32_t slot;
    uint32_t utc_offset;
    int32_t lateness; /* Of the true slot edge, against the grid's nearest. */
    uint32_t error;   /* Its size. */
} reading_t;

static void read_pulse(const aissart_clock_t *clock, uint32_t tick, uint32_t second,
                       reading_t *reading)
{
    /* Rounding adds half a slot. An odd second falls in mid-slot, so it has that already. */
    const uint32_t place =
        aissart_grid_divide(aissart_grid_distance(clock, tick), clock->period >> 16) +
        (second % 2 == 0 ? HALF_SLOT : 0);

    reading->slot = clock->slot - AISSART_CLOCK_LOOKBACK_SLOTS + (place >> 16);
    reading->utc_offset = aissart_grid_offset(reading->slot, second);
    reading->lateness = (int32_t)(place & 0xFFFFU) - (int32_t)HALF_SLOT;
    reading->error = (uint32_t)(reading->lateness < 0 ? -reading->lateness : reading->lateness);
}

static uint32_t gate_for(const aissart_clock_t *clock, const reading_t *reading)
{
    return GATE + (reading->slot - clock->pulse_slot);
}

/* Noise rarely comes a whole 1 or 2 s after an earlier pulse. */
static bool is_steady(const aissart_clock_t *clock, unsigned index)
{
    const uint32_t tolerance = clock->tick_hz >> 12; /* 244 us. */

    for (unsigned older = index + 1; older < clock->pulse_count; older++) {
        const uint32_t miss =
            clock->pulses[index] - clock->pulses[older] - clock->tick_hz + tolerance;
        if (miss <= 2 * tolerance || miss - clock->tick_hz <= 2 * tolerance) {
            return true;
        }
    }
    return false;
}

/* A rate learnt over a short time is rough, so it vouches for only a short time. */
static void move_grid(aissart_clock_t *clock, const reading_t *reading, bool is_confirmed)
{
    clock->utc_offset = reading->utc_offset;
    /* Any midnight may bring a leap second, at whose end the slots move. */
    const uint32_t to_leap =
        AISSART_SLOTS_PER_DAY + AISSART_SECONDS(1) - aissart_clock_utc_of(clock, reading->slot);
    uint32_t span = SHORTEST_SYNC + 4U * clock->baseline;

    span = span < LONGEST_SYNC ? span : LONGEST_SYNC;
    span = span < to_leap ? span : to_leap;
    clock->edge += (clock->period >> 16) * (uint64_t)reading->lateness;
    clock->pulse_slot = reading->slot;
    clock->synced_until = is_confirmed ? reading->slot + span : 0;
    clock->is_in_doubt = !is_confirmed;
    clock->is_locked = true;
}

static void learn_rate(aissart_clock_t *clock, const reading_t *reading)
{
    const uint32_t nominal = (uint32_t)(aissart_grid_nominal_period(clock->tick_hz) >> 20);
    const uint32_t slots = clock->baseline + (reading->slot - clock->pulse_slot);
    const uint64_t change =
        aissart_grid_divide(clock->period >> 16, slots) * (uint64_t)reading->lateness;

    /* No crystal is 244 ppm out. */
    if ((uint32_t)((clock->period + change) >> 20) - nominal + (nominal >> 12) <= nominal >> 11) {
        clock->period += change;
        /* The new rate holds from the pulse, not from the present slot. */
        clock->edge += change * (uint64_t)(int32_t)(clock->slot - reading->slot);
        clock->baseline = (uint16_t)(slots < LONGEST_BASELINE ? slots : LONGEST_BASELINE);
    }
}

/* However often time steps between two bursts, the steps add up to half a slot at most. */
static void step_grid(aissart_clock_t *clock, reading_t *reading, uint32_t second,
                      bool is_confirmed)
{
    const uint32_t gate = gate_for(clock, reading);
    const int32_t shift = clock->shift + reading->lateness;
    const int32_t surplus = (shift >= (int32_t)HALF_SLOT) - (shift < -(int32_t)HALF_SLOT);

    /* A step of whole seconds leaves the pulses where they were, and so the rate stands. */
    if (reading->error > gate && reading->error + gate < HALF_SLOT) {
        clock->baseline = 0;
    }
    clock->shift = (int16_t)(shift - surplus * WHOLE_SLOT);
    reading->lateness -= surplus * WHOLE_SLOT;
    reading->slot += (uint32_t)surplus;
    reading->utc_offset = aissart_grid_offset(reading->slot, second);
    move_grid(clock, reading, is_confirmed);
}

static bool follow_pulse(aissart_clock_t *clock, const reading_t *reading)
{
    if (!clock->is_locked || reading->utc_offset != clock->utc_offset ||
        reading->slot <= clock->pulse_slot || reading->error > gate_for(clock, reading)) {
        return false;
    }
    learn_rate(clock, reading);
    move_grid(clock, reading, reading->error <= CONFIRMED);
    return true;
}

/*
 * The pulse is one of those in the second before the report. One that fits the grid is followed.
 * Otherwise the grid is first doubted, and steps only if a steady pulse disagrees with it again.
 * The next pulse confirms the step, since two of noise do sometimes lie a second apart. The very
 * first fix confirms at once only a train that began with it: an older one may be running free.
 */
static void name_pulse(aissart_clock_t *clock, uint32_t second, uint32_t tick)
{
    reading_t reading;
    uint32_t best = 0;
    bool has_candidate = false;
    bool has_steady = false;

    for (unsigned left = clock->pulse_count; left > 0; left--) {
        const unsigned index = left - 1; /* Oldest first: an echo follows the true edge. */
        if (tick - clock->pulses[index] >= clock->tick_hz) {
            continue;
        }
        read_pulse(clock, clock->pulses[index], second, &reading);
        if (follow_pulse(clock, &reading)) {
            return;
        }
        if (!has_steady) {
            has_steady = is_steady(clock, index);
            best = has_steady || !has_candidate ? clock->pulses[index] : best;
        }
        has_candidate = true;
    }
    if (!has_candidate) {
        return;
    }
    if (!clock->is_locked || (clock->is_in_doubt && has_steady)) {
        read_pulse(clock, best, second, &reading);
        const bool is_young = !clock->is_locked && clock->pulse_count <= YOUNG_TRAIN &&
                              clock->slot > FREE_TRAIN_SHOWN;
        step_grid(clock, &reading, second, has_steady && is_young);
    } else {
        clock->is_in_doubt = true;
        clock->synced_until = 0;
    }
}

void aissart_clock_add_pulse(aissart_clock_t *clock, uint32_t tick)
{
    for (unsigned index = 0; index < AISSART_CLOCK_PULSES; index++) {
        const uint32_t older = clock->pulses[index];
        clock->pulses[index] = tick;
        tick = older;
    }
    if (clock->pulse_count < AISSART_CLOCK_PULSES) {
        clock->pulse_count++;
    }
}

void aissart_clock_add_time(aissart_clock_t *clock, uint32_t utc_ms, uint32_t tick,
                            bool follows_fix)
{
    uint32_t second = utc_ms / 1000;
    const bool is_whole = second * 1000 == utc_ms;

    /* The first fix after a break may name a pulse that ran free, so it settles no doubt. */
    if (clock->is_in_doubt && !follows_fix) {
        return;
    }
    /* A leap second runs 23:59:59 again, and needs no second opinion. */
    if (second == SECONDS_PER_DAY) {
        second--;
        clock->is_in_doubt = true;
    }
    /* Good to a second, which serves the hour and minute of a beacon that gets no pulses. */
    if (clock->utc_offset == AISSART_SOTDMA_UTC_UNKNOWN) {
        clock->utc_offset = aissart_grid_offset(aissart_clock_slot_at(clock, tick), second);
    }
    if (is_whole) {
        name_pulse(clock, second, tick);
    }
}
