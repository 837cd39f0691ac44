/* The memory that holds the record: slow, partly dead, or too much for the battery. */
#ifndef TOOL_SIMULATE_FLASH_H
#define TOOL_SIMULATE_FLASH_H

#include <aissart/device.h>

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    COPY_SOUND,
    COPY_REFUSES_WRITES,
    COPY_IGNORES_WRITES, /* And says that they worked. */
    COPY_UNREADABLE
} copy_health_t;

/* What a write that loses its power leaves in the copy. */
typedef enum { CUT_UNTOUCHED, CUT_ERASED, CUT_TORN, CUT_WRITTEN } cut_t;

typedef enum { WRITE_WORKED, WRITE_REFUSED, WRITE_CUT } write_result_t;

/* All zero is a sound memory. */
typedef struct {
    double write_s;
    copy_health_t health[2];
    bool cuts_writes;       /* Each write resets the board... */
    unsigned spared_writes; /* ...after so many more. */
    cut_t cut;
    size_t torn_size; /* The bytes that CUT_TORN writes after the erase. */
} flash_t;

write_result_t flash_write(flash_t *flash, uint8_t copy, uint8_t *stored, const uint8_t *bytes);

#endif
