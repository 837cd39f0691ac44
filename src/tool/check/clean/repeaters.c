#include "repeaters.h"

#define NEAR_S 35.0     /* A repeater's delay is less, and the next burst is further. */
#define OFF_SLOT_S 1e-3 /* Three times the limit, so that a late beacon is still recognised. */

static bool is_in_step(const recorder_t *recorder, const heard_t *heard, const heard_t *other)
{
    const bool is_odd_step = steps_between(other, heard) % 2 != 0;
    const bool has_changed_channel = heard->channel != other->channel;

    return is_on_grid(recorder, heard, other) &&
           (!has_channel(heard) || is_odd_step == has_changed_channel);
}

/* A copy after a steady delay keeps the spacing, but seldom the slots. */
static bool is_on_slot(const recorder_t *recorder, const heard_t *heard)
{
    return !recorder->keeps_utc || !is_synchronised(heard) ||
           fabs(grid_miss_s(heard, SLOT_S)) < OFF_SLOT_S;
}

/* Whether it fills an empty place in the burst that begins at `first`. */
static bool fills_gap(const recorder_t *recorder, const heard_t *heard, const heard_t *first,
                      const heard_t *end)
{
    for (const heard_t *own = first; own < end && own->time_s < heard->time_s + NEAR_S; own++) {
        const bool is_full = own + 1 == first + BURST_MESSAGES;
        if (is_full || fabs(own->time_s - heard->time_s) > BURST_S + SLOT_S ||
            !is_in_step(recorder, heard, own)) {
            return false;
        }
    }
    return true;
}

static bool has_fellow(const recorder_t *recorder, const heard_list_t *repeated, size_t index)
{
    const heard_t *heard = &repeated->items[index];
    const bool follows = index > 0 && heard->time_s - heard[-1].time_s < BURST_S;
    const bool leads = index + 1 < repeated->count && heard[1].time_s - heard->time_s < BURST_S;

    return (follows && is_in_step(recorder, heard, heard - 1)) ||
           (leads && is_in_step(recorder, heard, heard + 1));
}

static bool names_other_slots(const heard_list_t *repeated, const recorder_t *recorder)
{
    size_t named = 0;
    size_t wrong = 0;

    for (size_t i = 0; i < repeated->count && recorder->keeps_utc; i++) {
        const heard_t *heard = &repeated->items[i];
        if (names_its_slot(heard)) {
            named++;
            wrong += fabs(slot_number_miss_s(heard)) > SLOT_S / 2 ? 1 : 0;
        }
    }
    return wrong > named / 2;
}

bool repeats_are_beacons_own(const heard_list_t *repeated, const heard_list_t *direct,
                             const recorder_t *recorder)
{
    size_t fitting = 0;
    size_t near = 0;

    if (!is_precise(recorder) || names_other_slots(repeated, recorder)) {
        return false;
    }
    for (size_t i = 0; i < repeated->count; i++) {
        const heard_t *heard = &repeated->items[i];
        while (near < direct->count && direct->items[near].time_s < heard->time_s - NEAR_S) {
            near++;
        }
        const bool is_near_direct =
            near < direct->count && direct->items[near].time_s < heard->time_s + NEAR_S;
        if (is_near_direct
                ? fills_gap(recorder, heard, &direct->items[near], direct->items + direct->count)
                : has_fellow(recorder, repeated, i) && is_on_slot(recorder, heard)) {
            fitting++;
        }
    }
    return (double)fitting > MOST_OF * (double)repeated->count;
}
