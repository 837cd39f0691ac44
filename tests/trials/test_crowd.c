/* How soon a MOB is located, alone and among many. */
#include "../support/trial.h"

#define LARGEST_CROWD 100
#define LOCATED_BY_S (8 * MINUTE)
#define MOST_PACKETS_EACH 100
#define PACKET_S (244.0 / 9600) /* With its ramps, and four stuffed bits. */

typedef struct {
    double time_s;
    unsigned unit;
    uint8_t channel;
    bool has_position;
} sent_t;

static sent_t sent[LARGEST_CROWD * MOST_PACKETS_EACH];
static size_t sent_count;

static void mark_first_position(uint32_t options)
{
    for (unsigned seed = 0; seed < 100; seed++) {
        trial_begin(MOB, seed);
        world.config.options = options;
        trial_activate(2 * MINUTE);
        mark_at_most("fix to position, s", wait_for_s(is_fresh, sea.board.gps.first_fix_s), 15);
    }
}

TRIAL(a_lone_mob_sends_its_position_within_15_s_of_its_fix)
{
    mark_first_position(0);
}

/* EN 303 098 5.2.2.1: the early burst is one that it may also send. */
TRIAL(the_early_burst_does_not_hold_up_the_first_position)
{
    mark_first_position(AISSART_BEACON_EARLY_BURST);
}

static void run_unit(unsigned unit, unsigned crowd)
{
    trial_begin_in_crowd(MOB + unit, crowd * LARGEST_CROWD + unit, crowd);
    trial_activate(LOCATED_BY_S);
    EXPECT(heard_count <= MOST_PACKETS_EACH);
    for (size_t i = 0; i < heard_count; i++) {
        sent[sent_count++] =
            (sent_t){heard[i].time_s, unit, heard[i].channel, has_position(&heard[i])};
    }
}

static int by_channel_and_time(const void *left, const void *right)
{
    const sent_t *first = left;
    const sent_t *second = right;

    if (first->channel != second->channel) {
        return first->channel - second->channel;
    }
    if (first->time_s == second->time_s) {
        return 0;
    }
    return first->time_s < second->time_s ? -1 : 1;
}

static bool overlaps_next(size_t index)
{
    return index + 1 < sent_count && sent[index].channel == sent[index + 1].channel &&
           sent[index + 1].time_s - sent[index].time_s < PACKET_S;
}

static unsigned count_located(unsigned size, unsigned crowd)
{
    bool is_located[LARGEST_CROWD] = {false};
    unsigned count = 0;

    sent_count = 0;
    for (unsigned unit = 0; unit < size; unit++) {
        run_unit(unit, crowd);
    }
    qsort(sent, sent_count, sizeof sent[0], by_channel_and_time);
    for (size_t i = 0; i < sent_count; i++) {
        const bool is_lost = overlaps_next(i) || (i > 0 && overlaps_next(i - 1));
        if (sent[i].has_position && !is_lost && !is_located[sent[i].unit]) {
            is_located[sent[i].unit] = true;
            count++;
        }
    }
    return count;
}

/* Over several crowds, since one collision is 7 % of a crowd of 30. */
static double percent_located(unsigned size, unsigned crowds)
{
    unsigned located = 0;

    for (unsigned crowd = 0; crowd < crowds; crowd++) {
        located += count_located(size, crowd);
    }
    return 100.0 * located / (size * crowds);
}

TRIAL(of_30_mobs_at_once_95_percent_are_located_within_8_minutes)
{
    mark_at_least("located, %", percent_located(30, 12), 95);
}

TRIAL(of_100_mobs_at_once_85_percent_are_located_within_8_minutes)
{
    mark_at_least("located, %", percent_located(100, 4), 85);
}
