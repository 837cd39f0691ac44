/* A board's counter and its two copies of a record, with every fault that a memory can have. */
#ifndef TESTS_DEVICE_MEMORY_H
#define TESTS_DEVICE_MEMORY_H

#include <aissart/egc.h>

#define MEMORY_TICK_HZ 32768U

typedef enum {
    SOUND,
    REFUSES_WRITES,
    SPOILS_WRITES,  /* The copy is erased, and the write then fails. */
    IGNORES_WRITES, /* And says that they worked. */
    FAILS_READS,    /* And leaves rubbish in the buffer. */
    FAILS_BOTH
} fault_t;

typedef struct {
    uint64_t ticks;
    size_t size;
    uint8_t copies[2][AISSART_EGC_RECORD_SIZE];
    fault_t faults[2];
    unsigned reads_to_fail;
    bool has_cut_ahead;
    size_t bytes_until_cut;
    bool is_cut; /* The power has gone, and nothing more is written. */
    unsigned cuts;
} memory_t;

extern memory_t memory;

void memory_erase(size_t size);
void memory_set_fault(fault_t fault);
uint32_t memory_read_ticks(void *board);
bool memory_read(void *board, uint8_t copy, uint8_t *bytes);
bool memory_write(void *board, uint8_t copy, const uint8_t *bytes);

#endif
