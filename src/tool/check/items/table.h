/* The items of the two standards. */
#ifndef TOOL_CHECK_ITEMS_TABLE_H
#define TOOL_CHECK_ITEMS_TABLE_H

#include "evidence.h"

#define ITEM_COUNT 91

/* The tests that a lab runs, each of which needs a recording of its own kind. */
typedef enum { ACTIVE, LOSS, TEST, BLIND, RADIO, LAB_TEST_COUNT } lab_test_t;

enum {
    ANY_COPY = 1,   /* A repeater's copy shows it as well as the original. */
    IN_TESTS = 2,   /* It is listed under active mode, and holds in tests too. */
    AT_OFF = 4,     /* It also holds in a burst that announces the switch-off. */
    MAY_BE_MOOT = 8 /* A lab's own recording may give no occasion for it. */
};

typedef struct {
    const char *iec; /* NULL if that standard has no such item, as is the next. */
    const char *en;
    const char *subject;
    lab_test_t test;
    scope_t scope;
    item_function_t *function;
    evidence_set_t needs; /* To pass. It may fail on less. */
    unsigned flags;
} item_t;

extern const item_t items[ITEM_COUNT];

/* NULL if the item is not listed for this beacon and this kind of recording. */
const char *item_clause(const item_t *item, const beacon_t *beacon);

#endif
