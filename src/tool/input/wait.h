/* Every wait for a pipe, a port or a socket, and what ends a recording with no end of its own. */
#ifndef TOOL_INPUT_WAIT_H
#define TOOL_INPUT_WAIT_H

#include <stdbool.h>

#define NO_DESCRIPTOR (-1)

typedef enum { WAIT_READY, WAIT_TIMED_OUT, WAIT_ENDED } wait_result_t;

/* Seconds from no time in particular, on a clock that is never set. */
double steady_clock_s(void);

/* From now on, Ctrl-C or so many seconds end every wait, and not the program. */
void wait_end_after(double duration_s);
bool wait_has_ended(void);

/* Has a function called several times a second during waits. NULL stops that. */
void wait_set_ticker(void (*tick)(void *context), void *context);

/*
 * Waits for poll()'s events until a time on steady_clock_s(), and shows what was printed meanwhile.
 * With NO_DESCRIPTOR it just sleeps. Ends the program once nobody reads standard output.
 */
wait_result_t wait_for(int descriptor, short events, double until_s);

#endif
