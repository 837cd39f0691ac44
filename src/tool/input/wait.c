#include "wait.h"

#include "../cli/cli.h"
#include "../cli/output.h"

#include <math.h>
#include <poll.h>
#include <signal.h>
#include <time.h>
#include <unistd.h>

#define TICK_S 0.1
#define DRAIN_S 0.1 /* After the end, for what had come before it. */
/* A second signal kills, but `timeout` and shells pass the first one on twice. */
#define SAME_INTERRUPT_S 2

static volatile sig_atomic_t is_interrupted;
static double end_s = INFINITY;
static void (*ticker)(void *context);
static void *ticker_context;

double steady_clock_s(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static void take_signal(int number)
{
    static time_t first;

    if (is_interrupted == 0) {
        is_interrupted = 1;
        first = time(NULL);
    } else if (time(NULL) - first >= SAME_INTERRUPT_S) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

void wait_end_after(double duration_s)
{
    const struct sigaction action = {.sa_handler = take_signal, .sa_flags = SA_RESTART};

    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    if (signal(SIGHUP, SIG_IGN) != SIG_IGN) { /* As it is under nohup. */
        sigaction(SIGHUP, &action, NULL);
    }
    end_s = steady_clock_s() + duration_s;
}

bool wait_has_ended(void)
{
    if (is_interrupted != 0) {
        end_s = fmin(end_s, steady_clock_s());
    }
    return steady_clock_s() >= end_s;
}

void wait_set_ticker(void (*tick)(void *context), void *context)
{
    ticker = tick;
    ticker_context = context;
}

static bool is_ready(int descriptor, short events)
{
    struct pollfd watched = {descriptor, events, 0};

    return poll(&watched, 1, 0) > 0;
}

/* The next write would do the same, but it may be hours away. */
static void end_on_closed_pipe(void)
{
    raise(SIGPIPE);
    fail("cannot write standard output: its pipe is closed");
}

static void sleep_on(int descriptor, short events, double length_s)
{
    struct pollfd watched[] = {{descriptor, events, 0}, {STDOUT_FILENO, 0, 0}};

    flush_output(stdout, "-");
    poll(watched, COUNT_OF(watched), (int)ceil(1000 * fmax(length_s, 0)));
    /* Ctrl-C also kills the pipe's reader, and then the report is still due. */
    if (watched[1].revents != 0 && !wait_has_ended()) {
        end_on_closed_pipe();
    }
}

wait_result_t wait_for(int descriptor, short events, double until_s)
{
    while (!wait_has_ended()) {
        if (ticker != NULL) {
            ticker(ticker_context);
        }
        if (is_ready(descriptor, events)) {
            return WAIT_READY;
        }
        const double now_s = steady_clock_s();
        if (now_s >= until_s) {
            return WAIT_TIMED_OUT;
        }
        sleep_on(descriptor, events, fmin(TICK_S, fmin(until_s, end_s) - now_s));
    }
    return steady_clock_s() < end_s + DRAIN_S && is_ready(descriptor, events) ? WAIT_READY
                                                                              : WAIT_ENDED;
}
