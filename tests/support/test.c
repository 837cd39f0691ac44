#include "test.h"

#include "../../src/tool/simulate/world.h"

#include <stdarg.h>

static TCase *all_tests;
static char current_case[200];

void test_register(const TTest *test)
{
    if (all_tests == NULL) {
        all_tests = tcase_create("all");
        tcase_set_timeout(all_tests, 300);
    }
    tcase_add_test(all_tests, test);
}

void test_case(const char *format, ...)
{
    va_list values;

    va_start(values, format);
    vsnprintf(current_case, sizeof current_case, format, values);
    va_end(values);
}

void test_fail(const char *file, int line, const char *what)
{
    ck_abort_msg("%s:%d: %s [%s]", file, line, what, current_case);
    abort();
}

void test_equal(const char *file, int line, const char *what, long long seen, long long due)
{
    char text[300];

    if (seen != due) {
        snprintf(text, sizeof text, "%s is %lld, not %lld", what, seen, due);
        test_fail(file, line, text);
    }
}

void test_within(const char *file, int line, const char *what, double seen, double least,
                 double most)
{
    char text[300];

    if (!(seen >= least && seen <= most)) {
        snprintf(text, sizeof text, "%s is %.9g, not %.9g to %.9g", what, seen, least, most);
        test_fail(file, line, text);
    }
}

uint32_t test_random(uint32_t count)
{
    static uint64_t state;

    return (uint32_t)((uint64_t)draw_random(&state) * count >> 32);
}

double test_unevenness(const unsigned *counts, size_t bins)
{
    double mean = 0;
    double statistic = 0;

    for (size_t i = 0; i < bins; i++) {
        mean += counts[i] / (double)bins;
    }
    for (size_t i = 0; i < bins; i++) {
        statistic += (counts[i] - mean) * (counts[i] - mean) / mean;
    }
    return (statistic - (double)(bins - 1)) / sqrt(2.0 * (double)(bins - 1));
}

unsigned bit_at(const uint8_t *bits, size_t index)
{
    return (unsigned)bits[index / 8] >> index % 8 & 1U;
}

size_t pack_bits(const char *text, uint8_t *bits)
{
    const size_t count = strspn(text, "01");

    memset(bits, 0, (count + 7) / 8);
    for (size_t i = 0; i < count; i++) {
        bits[i / 8] |= (uint8_t)((text[i] - '0') << i % 8);
    }
    return count;
}

const char *nmea_line(const char *body)
{
    static char line[1000];
    unsigned checksum = 0;

    for (const char *next = body; *next != '\0'; next++) {
        checksum ^= (unsigned char)*next;
    }
    snprintf(line, sizeof line, "$%s*%02X\r\n", body, checksum);
    return line;
}

int main(void)
{
    Suite *suite = suite_create("aissart");

    suite_add_tcase(suite, all_tests);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const int failures = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
