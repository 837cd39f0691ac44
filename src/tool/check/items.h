/* The items of the two standards, and how evidence becomes a verdict. */
#ifndef TOOL_CHECK_ITEMS_H
#define TOOL_CHECK_ITEMS_H

#include <stdbool.h>

#define BY_EYE "a recording cannot show it: see the unit and its documentation"

/* Name, clause of IEC 61097-14, clause of EN 303 098, subject, and what it takes to judge it. */
#define ITEMS(X)                                                                                   \
    X(FREQUENCY, "7.2.3", "8.1.3", "frequency error", "it needs I/Q samples")                      \
    X(MASK, "7.5.3", "8.4.3", "spectrum mask", "it needs I/Q samples")                             \
    X(DEVIATION, "7.6.3", "8.6.3", "deviation against time", "it needs I/Q samples")               \
    X(POWER, "7.7.3", "8.5.3", "power against time", "it needs I/Q samples")                       \
    X(TIMING, "8.1.2", "8.7.3", "slot timing within 312 us", NULL)                                 \
    X(FIRST_MESSAGE, "8.2.2 a", "9.1.2 a", "first message within 1 min",                           \
      "the first burst was not received whole")                                                    \
    X(FIRST_POSITION, "8.2.2 b", "9.1.2 b", "first position in time",                              \
      "no position came, and GNSS may not have been there")                                        \
    X(TYPE, "8.2.3 a", "9.1.3 a", "message ID 1", NULL)                                            \
    X(REPEAT, "8.2.3 b", "9.1.3 b", "repeat indicator 0", NULL)                                    \
    X(IDENTITY, "8.2.3 c", "9.1.3 c", "user ID", NULL)                                             \
    X(STATUS, "8.2.3 d", "9.1.3 d", "navigational status 14", NULL)                                \
    X(TURN, "8.2.3 e", "9.1.3 e", "default rate of turn", NULL)                                    \
    X(SOG, "8.2.3 f", "9.1.3 f", "SOG fits the track", NULL)                                       \
    X(ACCURACY, "8.2.3 g", "9.1.3 g", "accuracy only with RAIM", NULL)                             \
    X(POSITION, "8.2.3 h", "9.1.3 h", "valid position", NULL)                                      \
    X(UPDATE, "8.2.3 i", "9.1.3 i", "position updated for each burst",                             \
      "neither position nor time stamp changed")                                                   \
    X(COG, "8.2.3 j", "9.1.3 j", "COG fits the track", "the beacon did not move at 1 kn or more")  \
    X(HEADING, "8.2.3 k", "9.1.3 k", "default heading", NULL)                                      \
    X(STAMP, "8.2.3 l", "9.1.3 l", "time stamp 0 to 59", NULL)                                     \
    X(LAMP, "8.2.3 m", "9.1.3 m", "indication", BY_EYE)                                            \
    X(TEXT_TYPE, "8.2.4 a", "9.1.4 a", "message ID 14", "no Message 14 was received")              \
    X(TEXT_REPEAT, "8.2.4 b", "9.1.4 b", "repeat indicator 0", "no Message 14 was received")       \
    X(TEXT_IDENTITY, "8.2.4 c", "9.1.4 c", "source ID", "no Message 14 was received")              \
    X(TEXT, "8.2.4 d", "9.1.4 d", "text", "no Message 14 was received")                            \
    X(SYNC_MODE, "8.2.5 a", "9.1.5 a", "UTC direct", NULL)                                         \
    X(EACH_MINUTE, "8.2.5 b", "9.1.5 b", "a burst each minute", NULL)                              \
    X(DURATION, "8.2.5 c", "9.1.5 c", "bursts of 14 s", "no burst was received from end to end")   \
    X(COUNT, "8.2.5 d", "9.1.5 d", "bursts of 8 messages", "no burst was received whole")          \
    X(ALTERNATION, "8.2.5 e", "9.1.5 e", "channels alternate",                                     \
      "it needs both channels, and their names")                                                   \
    X(SPACING, "8.2.5 f", "9.1.5 f", "messages 75 slots apart", NULL)                              \
    X(SAME_SLOTS, "8.2.5 g", "9.1.5 g", "the same slots for 8 min", NULL)                          \
    X(NEW_SLOTS, "8.2.5 h", "9.1.5 h", "new slots at random",                                      \
      "too short: it needs two changes of slots")                                                  \
    X(INCREMENT, "8.2.5 i", "9.1.5 i", "increment of 2025 to 2475",                                \
      "too short: it needs a change of slots")                                                     \
    X(METHOD, "8.2.5 j", "9.1.5 j", "random selection documented", BY_EYE)                         \
    X(SOTDMA, "8.2.6 a", "9.1.6 a", "SOTDMA state", NULL)                                          \
    X(SYNC_STATE, "8.2.6 b", "9.1.6 b", "sync state 0", NULL)                                      \
    X(TIMEOUT_START, "8.2.6 c", "9.1.6 c", "time-out 7 in new slots",                              \
      "too short: it needs a change of slots")                                                     \
    X(TIMEOUT_STEP, "8.2.6 d", "9.1.6 d", "time-out falls by 1", NULL)                             \
    X(TIMEOUT_RESET, "8.2.6 e", "9.1.6 e", "time-out 7 after 0",                                   \
      "too short: it needs a change of slots")                                                     \
    X(STATIONS, "8.2.6 f", "9.1.6 f", "stations heard 0", NULL)                                    \
    X(SLOT_NUMBER, "8.2.6 g", "9.1.6 g", "slot number",                                            \
      "it needs time-outs 2, 4 or 6, and times in true UTC")                                       \
    X(UTC, "8.2.6 h", "9.1.6 h", "UTC hour and minute",                                            \
      "it needs time-out 1, and times in true UTC")                                                \
    X(OFFSET, "8.2.6 i", "9.1.6 i", "slot offset", "too short: it needs a change of slots")        \
    X(TEXT_PERIOD, "8.2.7 a", "9.1.7 a", "Message 14 every 4 min",                                 \
      "too short: it needs two bursts with Message 14")                                            \
    X(TEXT_CHANNELS, "8.2.7 b", "9.1.7 b", "Message 14 on both channels",                          \
      "no burst's two texts were received on named channels")                                      \
    X(TEXT_SLOT, "8.2.7 c", "9.1.7 c", "Message 14 in a Message 1 slot",                           \
      "no Message 14 was received")                                                                \
    X(TEXT_TIMEOUT, "8.2.7 d", "9.1.7 d", "Message 14 never at time-out 0",                        \
      "no Message 14 was received")                                                                \
    X(LOST_GOES_ON, "8.2.8 a", "9.1.8 a", "goes on without GNSS", NULL)                            \
    X(LOST_SCHEDULE, "8.2.8 b", "9.1.8 b", "the same schedule", NULL)                              \
    X(LOST_SYNC, "8.2.8 c", "9.1.8 c", "sync state 3", NULL)                                       \
    X(LOST_SOG, "8.2.8 d", "9.1.8 d", "last valid SOG", NULL)                                      \
    X(LOST_ACCURACY, "8.2.8 e", "9.1.8 e", "low accuracy", NULL)                                   \
    X(LOST_POSITION, "8.2.8 f", "9.1.8 f", "last valid position", NULL)                            \
    X(LOST_COG, "8.2.8 g", "9.1.8 g", "last valid COG", NULL)                                      \
    X(LOST_STAMP, "8.2.8 h", "9.1.8 h", "time stamp 63", NULL)                                     \
    X(LOST_RAIM, "8.2.8 i", "9.1.8 i", "RAIM flag 0", NULL)                                        \
    X(LOST_LAMP, "8.2.8 j", "9.1.8 j", "indication", BY_EYE)                                       \
    X(TEST_START, "8.3.2.2 a", "9.2.2 a", "test waits for GNSS", NULL)                             \
    X(TEST_ORDER, "8.3.2.2 b", "9.2.2 b", "one burst in order",                                    \
      "the burst was not received whole")                                                          \
    X(TEST_IDENTITY, "8.3.2.2 c", "9.2.2 c", "user ID", NULL)                                      \
    X(TEST_STATUS, "8.3.2.2 d", "9.2.2 d", "navigational status 15", NULL)                         \
    X(TEST_SOG, "8.3.2.2 e", "9.2.2 e", "valid SOG", NULL)                                         \
    X(TEST_ACCURACY, "8.3.2.2 f", "9.2.2 f", "accuracy only with RAIM", NULL)                      \
    X(TEST_POSITION, "8.3.2.2 g", "9.2.2 g", "valid position", NULL)                               \
    X(TEST_COG, "8.3.2.2 h", "9.2.2 h", "valid COG", "a receiver at rest gives no course")         \
    X(TEST_STAMP, "8.3.2.2 i", "9.2.2 i", "time stamp 0 to 59", NULL)                              \
    X(TEST_STATE, "8.3.2.2 j", "9.2.2 j", "time-out and sub-message 0", NULL)                      \
    X(TEST_STOP, "8.3.2.2 k", "9.2.2 k", "stops after one burst",                                  \
      "the recording is not known to run a minute past the test")                                  \
    X(TEST_TEXT, "8.3.2.2 l", "9.2.2 l", "text", "no Message 14 was received")                     \
    X(TEST_LAMP, "8.3.2.2 m", "9.2.2 m", "indication", BY_EYE)                                     \
    X(BLIND_START, "8.3.3.2 a", "9.3.2 a", "test without GNSS: its deadline",                      \
      "the burst was not received whole")                                                          \
    X(BLIND_ORDER, "8.3.3.2 b", NULL, "one burst in order", "the burst was not received whole")    \
    X(BLIND_IDENTITY, "8.3.3.2 c", NULL, "user ID", NULL)                                          \
    X(BLIND_STATUS, "8.3.3.2 d", NULL, "navigational status 15", NULL)                             \
    X(BLIND_SOG, "8.3.3.2 e", NULL, "default SOG", NULL)                                           \
    X(BLIND_ACCURACY, "8.3.3.2 f", NULL, "low accuracy", NULL)                                     \
    X(BLIND_POSITION, "8.3.3.2 g", NULL, "default position", NULL)                                 \
    X(BLIND_COG, "8.3.3.2 h", NULL, "default COG", NULL)                                           \
    X(BLIND_STAMP, "8.3.3.2 i", NULL, "time stamp 63", NULL)                                       \
    X(BLIND_STATE, "8.3.3.2 j", NULL, "time-out and sub-message 0", NULL)                          \
    X(BLIND_RAIM, "8.3.3.2 k", NULL, "RAIM flag 0", NULL)                                          \
    X(BLIND_STOP, "8.3.3.2 l", NULL, "stops after one burst",                                      \
      "the recording is not known to run a minute past the test")                                  \
    X(BLIND_TEXT, "8.3.3.2 m", NULL, "text", "no Message 14 was received")                         \
    X(BLIND_LAMP, "8.3.3.2 n", NULL, "indication", BY_EYE)

#define ITEM_NAME(name, iec, en, subject, needs) name,
typedef enum { ITEMS(ITEM_NAME) ITEM_COUNT } item_t;

typedef enum { NOT_JUDGED, PASS, FAIL } verdict_t;

typedef struct {
    unsigned long kept;
    unsigned long broken;
    unsigned long doubted; /* Broken by a host's time stamp, which may just be late. */
    const char *missing;   /* Why it cannot be judged, if that is known better than the table's. */
    bool is_unsure;        /* Some of the evidence was too rough to tell. */
    char *detail;
} finding_t;

/* NULL if the standard has no such item. */
const char *item_clause(item_t item, bool is_mob);
const char *item_subject(item_t item);
verdict_t verdict_of(const finding_t *finding);
const char *verdict_name(verdict_t verdict);
/* Lasts until the next call. */
const char *detail_of(const finding_t *finding, item_t item);

#endif
