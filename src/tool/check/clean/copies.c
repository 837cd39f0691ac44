#include "copies.h"

#include <string.h>

#define LONGEST_DELAY_S 3.6 /* Clocks 3 s apart, and jitter. At 4 s a beacon repeats itself. */
#define MOST_COPIES 16U     /* Bounds the search among messages that all have one time. */
/* The same message recurs on its channel after 4 s, and on any channel after 2 s. */
#define SAME_CHANNEL_WINDOW_S 2.1
#define ANY_CHANNEL_WINDOW_S 0.9
#define CROWDED_S (BURST_S - SPACING_S / 2) /* Not even a reset puts nine messages so close. */
#define GAP_LIMIT_S (2 * TIMING_LIMIT_S)    /* Either end of a gap may be off its slot. */
#define COPY_LINES 4 /* Without times, a copy is no further off than this, or half in a test. */

static bool is_same_message(const heard_t *first, const heard_t *second)
{
    return first->digest == second->digest && first->channel == second->channel;
}

static bool is_test_text(const heard_t *heard)
{
    return strstr(heard->text, "TEST") != NULL;
}

/* Most messages may be just like their neighbours. These are not, so a second one is a copy. */
static bool is_unique_in_burst(const heard_t *heard)
{
    if (heard->is_text) {
        return has_channel(heard) || is_test_text(heard);
    }
    return names_its_slot(heard);
}

/* A beacon repeats itself after an even number of seconds, and a faulty one after whole slots. */
static bool is_out_of_step(double delay_s, double resolution_s)
{
    return delay_s < ANY_CHANNEL_WINDOW_S ||
           (fabs(remainder(delay_s, SPACING_S)) > HOST_JITTER_S + resolution_s &&
            fabs(remainder(delay_s, SLOT_S)) > TIMING_LIMIT_S);
}

static bool must_be_copy(const heard_t *heard, const heard_t *earlier, double resolution_s)
{
    const double delay_s = heard->time_s - earlier->time_s;
    /* A beacon that sticks to one channel sends the same text twice in a row. */
    const bool may_be_second_text = heard->is_text && !is_test_text(heard) &&
                                    earlier + 1 == heard &&
                                    fabs(delay_s - SPACING_S) < HOST_JITTER_S;

    const bool may_be_other_burst =
        heard->is_text && isnan(delay_s) &&
        heard - earlier > (is_test_text(heard) ? COPY_LINES / 2 : COPY_LINES);

    if (!is_same_message(heard, earlier) || may_be_other_burst ||
        delay_s > LONGEST_DELAY_S + resolution_s) {
        return false;
    }
    const bool is_too_soon = has_channel(heard) && delay_s < SPACING_S - HOST_JITTER_S;
    return (is_unique_in_burst(heard) && !may_be_second_text) || is_too_soon ||
           is_out_of_step(delay_s, resolution_s);
}

/* A beacon has one transmitter, so it takes two clocks to put it on both channels at once. */
static bool are_simultaneous(const heard_t *first, const heard_t *second)
{
    return are_on_two_channels(first, second) && second->time_s - first->time_s < SLOT_S / 2;
}

/* Copies that look like their neighbours show by their number, if they are off the slots. */
static bool ends_crowd(const heard_t *first, const heard_t *last, double resolution_s)
{
    size_t distinct = 1;
    bool is_off_slots = resolution_s > TIMING_LIMIT_S;

    for (const heard_t *heard = last; heard > first && (size_t)(last - heard) < MOST_COPIES;
         heard--) {
        const double gap_s = heard->time_s - heard[-1].time_s;
        if (!(last->time_s - heard[-1].time_s < CROWDED_S)) {
            break;
        }
        distinct += is_same_message(heard, heard - 1) && gap_s < ANY_CHANNEL_WINDOW_S ? 0 : 1;
        is_off_slots = is_off_slots || fabs(remainder(gap_s, SLOT_S)) > GAP_LIMIT_S;
    }
    return distinct > BURST_MESSAGES && is_off_slots;
}

double copies_find_delay(const heard_list_t *messages, double resolution_s)
{
    double longest_s = NAN;

    for (size_t i = 0; i < messages->count; i++) {
        const heard_t *heard = &messages->items[i];
        if (i > 0 && are_simultaneous(heard - 1, heard)) {
            longest_s = fmax(longest_s, SPACING_S);
        }
        if (ends_crowd(messages->items, heard, resolution_s)) {
            longest_s = fmax(longest_s, LONGEST_DELAY_S - HOST_JITTER_S);
        }
        for (size_t back = 1; back <= MOST_COPIES && back <= i; back++) {
            if (must_be_copy(heard, heard - back, resolution_s)) {
                const double delay_s = heard->time_s - (heard - back)->time_s;
                longest_s = fmax(longest_s, isnan(delay_s) ? LONGEST_DELAY_S : delay_s);
            }
        }
    }
    return longest_s;
}

static double window_s(const recorder_t *recorder, const heard_t *heard)
{
    if (is_precise(recorder)) {
        return SLOT_S / 2;
    }
    if (recorder->is_merged) {
        return fmin(recorder->jitter_s, LONGEST_DELAY_S);
    }
    return has_channel(heard) ? SAME_CHANNEL_WINDOW_S : ANY_CHANNEL_WINDOW_S;
}

static bool is_copy(const heard_t *kept, size_t count, const heard_t *heard, double within_s)
{
    for (size_t back = 1; back <= count && back <= MOST_COPIES; back++) {
        const heard_t *other = &kept[count - back];
        if (heard->time_s - other->time_s < within_s && is_same_message(heard, other)) {
            return true;
        }
    }
    return false;
}

void copies_drop(heard_list_t *messages, const recorder_t *recorder)
{
    size_t kept = 0;

    for (size_t i = 0; i < messages->count; i++) {
        const heard_t *heard = &messages->items[i];
        if (!is_copy(messages->items, kept, heard, window_s(recorder, heard))) {
            messages->items[kept++] = *heard;
        }
    }
    messages->count = kept;
}

void copies_forget_false_channels(heard_list_t *messages)
{
    size_t on_both = 0;

    for (size_t i = 1; i < messages->count; i++) {
        const heard_t *heard = &messages->items[i];
        if (heard->digest == heard[-1].digest && heard->time_s - heard[-1].time_s < SLOT_S / 2) {
            on_both += 2;
        }
    }
    for (size_t i = 0; i < messages->count && on_both > messages->count / 2; i++) {
        messages->items[i].channel = AISSART_CHANNEL_UNKNOWN;
    }
}
