#include "memory.h"

#include <string.h>

#define ERASED 0xFF
#define RUBBISH 0xA5

memory_t memory;

void memory_erase(size_t size)
{
    memset(&memory, 0, sizeof memory);
    memset(memory.copies, ERASED, sizeof memory.copies);
    memory.size = size;
}

void memory_set_fault(fault_t fault)
{
    memory.faults[0] = memory.faults[1] = fault;
}

uint32_t memory_read_ticks(void *board)
{
    (void)board;
    return (uint32_t)memory.ticks;
}

bool memory_read(void *board, uint8_t copy, uint8_t *bytes)
{
    const bool fails = memory.faults[copy] >= FAILS_READS || memory.reads_to_fail > 0;

    (void)board;
    if (memory.reads_to_fail > 0) {
        memory.reads_to_fail--;
    }
    if (fails) {
        memset(bytes, RUBBISH, memory.size);
    } else {
        memcpy(bytes, memory.copies[copy], memory.size);
    }
    return !fails;
}

bool memory_write(void *board, uint8_t copy, const uint8_t *bytes)
{
    const fault_t fault = memory.faults[copy];
    size_t size = memory.size;

    (void)board;
    if (memory.is_cut || fault == REFUSES_WRITES || fault == FAILS_BOTH) {
        return false;
    }
    if (fault == IGNORES_WRITES) {
        return true;
    }
    memset(memory.copies[copy], ERASED, size);
    if (fault == SPOILS_WRITES) {
        return false;
    }
    if (memory.has_cut_ahead) {
        memory.is_cut = memory.bytes_until_cut < size;
        if (memory.is_cut) {
            size = memory.bytes_until_cut;
            memory.cuts++;
        }
        memory.bytes_until_cut -= size;
    }
    memcpy(memory.copies[copy], bytes, size);
    return !memory.is_cut;
}
