/*
 * The bench at sea, and figures held against their marks. With AISSART_TRIAL_FIGURES set, a trial
 * goes through all its cases, and prints the worst of each figure before it is judged.
 */
#ifndef TESTS_SUPPORT_TRIAL_H
#define TESTS_SUPPORT_TRIAL_H

#include "../../src/tool/simulate/sea.h"
#include "figures.h"

#define SETTLED_S (15 * MINUTE) /* Shares and gaps count from here. */
#define SLOT_TOLERANCE_US 312
#define DRIFT_KNOTS 2
#define DRIFT_DEGREES 70

#define TRIAL(name)                                                                                \
    static void name##_cases(void);                                                                \
    TEST(name)                                                                                     \
    {                                                                                              \
        name##_cases();                                                                            \
        trial_judge(#name);                                                                        \
    }                                                                                              \
    static void name##_cases(void)

extern sea_t sea;

/*
 * A calm sea and a drifting survivor, which may be changed until trial_activate(). The seed also
 * draws the time of day, the counter's start and the crystal's error. In each four seeds, the
 * first two receivers send $PUBX,04.
 */
void trial_begin(uint32_t mmsi, unsigned seed);
/* Likewise, but the time of day comes from a seed of its own, which a crowd can share. */
void trial_begin_in_crowd(uint32_t mmsi, unsigned seed, unsigned crowd_seed);
/* A SART for an even seed and a MOB for an odd one, so that four seeds cover each pairing. */
void trial_begin_either(unsigned seed);
void trial_switch_on(void);
void trial_activate(double until_s);          /* Switches on, activates and runs. */
double trial_draw(double least, double most); /* From the case's seed. */

/* Names the figures that follow, where one trial has several columns. */
__attribute__((format(printf, 1, 2))) void trial_column(const char *format, ...);
void mark_at_most(const char *figure, double value, double mark);
void mark_at_least(const char *figure, double value, double mark);
void trial_judge(const char *name);

#endif
