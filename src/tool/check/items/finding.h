/* What one run shows of one item, and how that becomes a verdict. */
#ifndef TOOL_CHECK_ITEMS_FINDING_H
#define TOOL_CHECK_ITEMS_FINDING_H

#include <stdbool.h>

#define DETAIL_SIZE 320

typedef enum { NOT_JUDGED, PASS, FAIL } verdict_t;

/* What a wrong sighting does to the verdict, from the lightest. */
typedef enum {
    EXCUSED,   /* It is allowed. The item passes only if it was right when it had to be. */
    UNSETTLED, /* The same, but only now and then. It fails if it is wrong more often than right. */
    TOLERATED, /* Any beacon does it now and then. It fails if it is wrong more often than right. */
    DOUBTFUL,  /* The recording cannot tell whose fault it is. The item neither passes nor fails. */
    SUSPECT,   /* The same, but chance does not do it again and again, so a habit fails. */
    SURE,
    WEIGHT_COUNT
} weight_t;

/* Why something that looks wrong may not be the beacon's fault. finding.c weighs and words each. */
typedef enum {
    NO_EXCUSE,
    STILL_STARTING,
    GNSS_CHANGING,
    UTC_ARRIVING,
    CUT_SHORT,
    OUT_OF_ORDER,
    SLOTS_SETTLING,
    ROUGH_TRACK,
    MAY_BE_LOST,
    MAY_BE_REPEATER,
    MAY_BE_SWITCHED_OFF,
    MAY_BE_RESET,
    MAY_BE_NEWER_EDITION,
    MAY_BE_OLD_FIX,
    MAY_BE_UNHEARD_FIX,
    MAY_BE_ANOTHER_TEST,
    MAY_BE_DEADLINE,
    MAY_BE_CHANCE,
    MAY_BE_SIMULATOR,
    MAY_BE_NO_SKY,
    LEAP_COUNT_UNKNOWN,
    CLOCK_TOO_ROUGH,
    TOO_NOISY,
    HOST_MAY_BE_LATE,
    CLOCK_UNCONFIRMED,
    HIDDEN_RESET,
    HIDDEN_OUTAGE,
    HIDDEN_FIX,
    EXCUSE_COUNT
} excuse_t;

typedef struct {
    unsigned long kept;
    unsigned long kept_strictly; /* When the standard would have allowed nothing else. */
    unsigned long wrong[WEIGHT_COUNT];
    /* Of the sighting that the detail describes: the first of the heaviest kind. */
    excuse_t excuse;
    const struct heard *heard; /* NULL for the radio. */
    char detail[DETAIL_SIZE];
} finding_t;

/* Counts a sighting. Returns whether it is now the one for the detail to describe. */
bool finding_note(finding_t *finding, excuse_t excuse, bool holds);

/* Adds a part that was weighed alone. A habit of the part's is a sure fault of the whole. */
void finding_absorb(finding_t *whole, const finding_t *part);

unsigned long finding_wrong(const finding_t *finding);
/* PASS here still needs the item's evidence. */
verdict_t finding_verdict(const finding_t *finding);
/* Whether it saw something that no other run's pass can make up for. */
bool finding_has_doubt(const finding_t *finding);

const char *excuse_text(excuse_t excuse);
const char *verdict_name(verdict_t verdict);

#endif
