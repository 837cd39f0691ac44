/* A controller alone on a board, with a situation of the test's own. Its memory is `memory`. */
#ifndef TESTS_DSC_BOARD_H
#define TESTS_DSC_BOARD_H

#include "../device/memory.h"
#include "vectors.h"

#define MINUTE 60.0
#define HOUR 3600.0

typedef struct {
    double time_s;
    aissart_dsc_symbols_t symbols;
    aissart_dsc_call_t call;
} sent_t;

typedef struct {
    aissart_dsc_config_t config;
    aissart_dsc_hal_t hal;
    aissart_beacon_situation_t situation;
    aissart_dsc_t dsc;
    aissart_dsc_state_t shown;
    bool is_listening;
    bool is_sending;
    bool is_busy;
    bool refuses;
    unsigned tries;
    unsigned writes;
    size_t count;
    sent_t sent[2000];
} board_t;

extern board_t board;

/* A new board at rest, with this address stored. */
void board_new(uint32_t address);
/* A reset, after which the beacon has resumed any distress. */
void board_reset(void);
/* The power comes back, and the beacon is at rest. */
void board_switch_on(void);
void set_mode(aissart_mode_t mode);
/* A new board, as it goes into distress. */
void activate(uint32_t address);
/* The position of the vectors. */
void give_fix(void);

double now_s(void);
uint32_t poll_board(void);
void run(double seconds);
/* Runs until a call has begun, which it returns. */
const sent_t *run_to_call(void);

/* Returns whether the controller took it as an answer. */
bool hear_bits(const vector_t *vector);
bool hear(const char *vector_name);
bool hear_call(const aissart_dsc_call_t *call);

aissart_dsc_info_t board_info(void);
size_t count_sent(aissart_dsc_kind_t kind);
void expect_sent(const sent_t *sent, const char *vector_name);

#endif
