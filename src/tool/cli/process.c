/* Diagnostics, and the resources whose failure ends the program. */
#include "cli.h"

#include <stdarg.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#define SPARE_MEMORY_SIZE (2U << 20)

static bool is_failure_due;
static int progress_width; /* Of what is shown now. */

__attribute__((format(printf, 1, 0))) static void report(const char *format, va_list values)
{
    show_progress(1);
    fputs("aissart: ", stderr);
    vfprintf(stderr, format, values);
    fputc('\n', stderr);
}

void fail(const char *format, ...)
{
    va_list values;

    va_start(values, format);
    report(format, values);
    va_end(values);
    exit(EXIT_BAD_INPUT);
}

void warn(const char *format, ...)
{
    va_list values;

    va_start(values, format);
    report(format, values);
    va_end(values);
}

void fail_at_end(const char *format, ...)
{
    va_list values;

    va_start(values, format);
    report(format, values);
    va_end(values);
    is_failure_due = true;
}

bool has_failed(void)
{
    return is_failure_due;
}

void *require_memory(void *memory)
{
    if (memory == NULL) {
        fail("out of memory");
    }
    return memory;
}

void *allocate(size_t count, size_t size)
{
    return require_memory(calloc(count > 0 ? count : 1, size));
}

void require_spare_memory(void)
{
    void *volatile spare = malloc(SPARE_MEMORY_SIZE); /* Or the compiler drops the pair. */

    free(require_memory(spare));
}

void *grow(void *items, size_t count, size_t *capacity, size_t size)
{
    if (count < *capacity) {
        return items;
    }
    *capacity = 2 * count + 16;
    return require_memory(reallocarray(items, *capacity, size));
}

static int compare_numbers(const void *first, const void *second)
{
    const double a = *(const double *)first;
    const double b = *(const double *)second;

    return (a > b) - (a < b);
}

void sort_numbers(double *values, size_t count)
{
    qsort(values, count, sizeof *values, compare_numbers);
}

/* Once a second, and not in the first, so that short work shows none. */
static bool is_progress_due(void)
{
    static time_t last;
    const time_t now = time(NULL);
    const bool is_due = last != 0 && now != last && isatty(STDERR_FILENO) != 0;

    last = now;
    return is_due;
}

void show_progress(double fraction)
{
    if (fraction >= 1) {
        if (progress_width > 0) {
            fprintf(stderr, "\r%*s\r", progress_width, "");
        }
        progress_width = 0;
    } else if (is_progress_due()) {
        progress_width = fprintf(stderr, "%3.0f %%\r", 100 * fraction);
    }
}

void show_progress_of_samples(double seconds, unsigned long packets)
{
    if (is_progress_due()) {
        const long whole = (long)seconds;
        progress_width =
            fprintf(stderr, "%ld:%02ld of samples, %lu packets\r", whole / 60, whole % 60, packets);
    }
}
