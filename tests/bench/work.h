#ifndef TESTS_BENCH_WORK_H
#define TESTS_BENCH_WORK_H

#include <stdbool.h>
#include <stdint.h>

#define WORK_ROUNDS 100U

typedef struct {
    uint32_t encode; /* Instructions in all rounds, as is the next. */
    uint32_t parse;
    uint32_t epoch_size;
    uint32_t minute;
    uint32_t longest_call;
    uint32_t state_size;
    uint32_t listening; /* To DSC, in a second. */
    uint32_t dsc_state_size;
} figures_t;

/* Each returns whether every job gave the result that it should. */
bool do_work(figures_t *figures);
bool do_listening(figures_t *figures);

/* A running count, from the platform. */
uint32_t instructions(void);

#endif
