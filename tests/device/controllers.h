/* Each controller that keeps a record, behind the same calls. All of them use `memory`. */
#ifndef TESTS_DEVICE_CONTROLLERS_H
#define TESTS_DEVICE_CONTROLLERS_H

#include "memory.h"

typedef struct {
    const char *name;
    size_t record_size;
    bool trusts_writes;
    bool ends_only_what_it_has_shown; /* Its distresses are other ships'. */
    void (*boot)(void);               /* As after a reset. */
    void (*run)(double seconds);
    /* These two take the least time in which the controller is told, and writes. */
    void (*start_distress)(void);
    void (*end_distress)(void);
    bool (*is_in_distress)(void);
} controller_t;

extern const controller_t controllers[];
extern const size_t controller_count;

#endif
