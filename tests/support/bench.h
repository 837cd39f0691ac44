/* A beacon in the simulator's world, with a receiver that notes all that goes on the air. */
#ifndef TESTS_SUPPORT_BENCH_H
#define TESTS_SUPPORT_BENCH_H

#include "../../src/tool/simulate/receiver.h"
#include "test.h"

#include <aissart/sotdma.h>

#define SART 970001234U
#define MOB 972001234U
#define EPIRB 974001234U
#define MINUTE 60.0
#define HOUR 3600.0
#define SLOT (2.0 / 75)
#define MIDNIGHT_UNIX_S 1780358400.0
#define BENCH_CAPACITY 48000

/* A packet, decoded from its on-air bits. */
typedef struct {
    double time_s;
    double error_us;   /* From the nearest true slot. */
    unsigned utc_slot; /* That slot, of the day. */
    uint8_t channel;
    aissart_indicator_t indicator;
    aissart_message_header_t header;
    aissart_message1_t report;
    aissart_sotdma_state_t state;
    char text[AISSART_TEXT_SLOT_LENGTH + 1];
} heard_t;

extern world_t world;
extern receiver_t receiver;
extern aissart_hal_t sound_hal; /* The world's own callbacks, for a test that wraps them. */
extern heard_t heard[BENCH_CAPACITY];
extern size_t heard_count;

/* A new world, with default settings that may be changed until bench_boot(). */
void bench_reset(uint32_t mmsi, uint64_t seed);
void bench_boot(void);
void bench_activate(double until_s);    /* Boots, activates and runs. */
void bench_test(void);                  /* Starts a test on a booted beacon, and runs to its end. */
aissart_status_t reset_processor(void); /* Forgets what was heard, boots and resumes. */
aissart_beacon_info_t bench_info(void);

/* Eight messages 2 s apart in each burst, 54 to 66 s between bursts, and no silence at the end. */
void expect_rhythm(void);
/* Of the packets between two times; there must be some. */
double worst_error_us(double from_s, double to_s);
const heard_t *first_report_after(double time_s);

#endif
