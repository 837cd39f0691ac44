#include "finding.h"

#include <string.h>

#define HABIT_COUNT 3              /* Twice may be chance. */
#define RIGHT_FOR_EACH_SUSPECT 2   /* Chance does not spoil over a third of the cases. */
#define RIGHT_FOR_EACH_TOLERATED 3 /* A quarter is more than now and then. */

static const struct {
    weight_t weight;
    const char *text;
} excuses[EXCUSE_COUNT] = {
    [NO_EXCUSE] = {SURE, ""},
    [STILL_STARTING] = {EXCUSED, "that is allowed in a run's first minutes"},
    [GNSS_CHANGING] = {EXCUSED, "that is allowed within 5 min of a loss or a return of GNSS"},
    [UTC_ARRIVING] = {EXCUSED, "a beacon may move its slots when it gets UTC"},
    [CUT_SHORT] = {EXCUSED, "the run or the recording began or ended there"},
    [OUT_OF_ORDER] = {EXCUSED, "merged receivers confuse the order and the count of messages"},
    [SLOTS_SETTLING] = {UNSETTLED, "a beacon may move its slots while its UTC settles"},
    [ROUGH_TRACK] = {TOLERATED, "a track is only a rough guide"},
    [MAY_BE_LOST] = {DOUBTFUL, "if the recorder loses nothing, give --complete"},
    [MAY_BE_REPEATER] = {DOUBTFUL, "only slot times can show that no repeater set it"},
    [MAY_BE_SWITCHED_OFF] = {DOUBTFUL, "it may have been switched off, or have faded"},
    [MAY_BE_RESET] = {DOUBTFUL, "a reset would explain it"},
    [MAY_BE_NEWER_EDITION] = {DOUBTFUL, "ITU-R M.1371-6 and IEC 61097-2 are said to allow it"},
    [MAY_BE_OLD_FIX] = {DOUBTFUL, "the fixes may be that old"},
    [MAY_BE_UNHEARD_FIX] = {DOUBTFUL, "the beacon may have had a fix that was never on the air"},
    [MAY_BE_ANOTHER_TEST] = {DOUBTFUL, "somebody may have started it"},
    [MAY_BE_DEADLINE] = {DOUBTFUL, "it may have waited its 15 min"},
    [MAY_BE_CHANCE] = {DOUBTFUL, "that may be chance"},
    [MAY_BE_SIMULATOR] = {DOUBTFUL, "if the beacon was there, give --position"},
    [MAY_BE_NO_SKY] = {DOUBTFUL, "GNSS is not known to have been there"},
    [LEAP_COUNT_UNKNOWN] = {DOUBTFUL, "a lab first stores the count of leap seconds in a MOB"},
    [CLOCK_TOO_ROUGH] = {DOUBTFUL, "the recorder's clock is not good enough to tell"},
    [TOO_NOISY] = {DOUBTFUL, "the recording's noise is too high to tell"},
    [HOST_MAY_BE_LATE] = {SUSPECT, "a host's stamps may be late"},
    [CLOCK_UNCONFIRMED] = {SUSPECT, "the beacon's own UTC does not confirm the recorder's clock"},
    [HIDDEN_RESET] = {SUSPECT, "a reset would explain it"},
    [HIDDEN_OUTAGE] = {SUSPECT,
                       "GNSS may have been lost for a moment; --gnss-lost tells that it was not"},
    [HIDDEN_FIX] = {SUSPECT, "the beacon may have had a fix between its bursts"},
};

unsigned long finding_wrong(const finding_t *finding)
{
    unsigned long wrong = 0;

    for (weight_t weight = EXCUSED; weight < WEIGHT_COUNT; weight++) {
        wrong += finding->wrong[weight];
    }
    return wrong;
}

bool finding_note(finding_t *finding, excuse_t excuse, bool holds)
{
    const weight_t weight = excuses[excuse].weight;

    if (holds) {
        finding->kept++;
        finding->kept_strictly += weight > UNSETTLED ? 1 : 0;
        return false;
    }
    const bool is_heaviest =
        finding_wrong(finding) == 0 || weight > excuses[finding->excuse].weight;
    finding->wrong[weight]++;
    finding->excuse = is_heaviest ? excuse : finding->excuse;
    return is_heaviest;
}

static bool is_habit(const finding_t *finding)
{
    const unsigned long suspect = finding->wrong[SUSPECT];
    const unsigned long wrong = suspect + finding->wrong[TOLERATED] + finding->wrong[UNSETTLED];

    return (wrong >= HABIT_COUNT && wrong > finding->kept) ||
           (suspect >= HABIT_COUNT && RIGHT_FOR_EACH_SUSPECT * suspect > finding->kept);
}

bool finding_has_doubt(const finding_t *finding)
{
    return finding->wrong[DOUBTFUL] > 0 || finding->wrong[SUSPECT] > 0;
}

verdict_t finding_verdict(const finding_t *finding)
{
    if (finding->wrong[SURE] > 0 || is_habit(finding)) {
        return FAIL;
    }
    const bool is_only_excused =
        finding->wrong[EXCUSED] + finding->wrong[UNSETTLED] > 0 && finding->kept_strictly == 0;
    const bool is_mostly_right =
        finding->kept >
        RIGHT_FOR_EACH_TOLERATED * (finding->wrong[TOLERATED] + finding->wrong[UNSETTLED]);
    return is_mostly_right && !is_only_excused && !finding_has_doubt(finding) ? PASS : NOT_JUDGED;
}

void finding_absorb(finding_t *whole, const finding_t *part)
{
    const unsigned long wrong = finding_wrong(part);
    const excuse_t excuse = finding_verdict(part) == FAIL ? NO_EXCUSE : part->excuse;

    whole->kept += part->kept;
    whole->kept_strictly += part->kept_strictly;
    if (wrong == 0) {
        return;
    }
    if (finding_note(whole, excuse, false)) {
        whole->heard = part->heard;
        memcpy(whole->detail, part->detail, sizeof whole->detail);
    }
    whole->wrong[excuses[excuse].weight] += wrong - 1;
}

const char *excuse_text(excuse_t excuse)
{
    return excuses[excuse].text;
}

const char *verdict_name(verdict_t verdict)
{
    static const char *const names[] = {
        [NOT_JUDGED] = "not judged", [PASS] = "pass", [FAIL] = "fail"};

    return names[verdict];
}
