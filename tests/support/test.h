/* Check, with tests that register themselves. */
#ifndef TESTS_SUPPORT_TEST_H
#define TESTS_SUPPORT_TEST_H

#include <check.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#define TEST(name)                                                                                 \
    static void name##_body(void);                                                                 \
    START_TEST(name)                                                                               \
    {                                                                                              \
        name##_body();                                                                             \
    }                                                                                              \
    END_TEST                                                                                       \
    __attribute__((constructor)) static void name##_register(void)                                 \
    {                                                                                              \
        test_register(name);                                                                       \
    }                                                                                              \
    static void name##_body(void)

/* Check's own assertions log every pass, which is too slow for a sweep. */
#define EXPECT(condition) ((condition) ? (void)0 : test_fail(__FILE__, __LINE__, #condition))
#define EXPECT_EQUAL(seen, due)                                                                    \
    test_equal(__FILE__, __LINE__, #seen, (long long)(seen), (long long)(due))
#define EXPECT_WITHIN(seen, least, most)                                                           \
    test_within(__FILE__, __LINE__, #seen, (double)(seen), least, most)

void test_register(const TTest *test);
/* Says which case of a sweep is running, should it fail. */
__attribute__((format(printf, 1, 2))) void test_case(const char *format, ...);
__attribute__((noreturn)) void test_fail(const char *file, int line, const char *what);
void test_equal(const char *file, int line, const char *what, long long seen, long long due);
void test_within(const char *file, int line, const char *what, double seen, double least,
                 double most);

/* Seeded, and the same in every test: evenly one of 0 to count - 1. */
uint32_t test_random(uint32_t count);
/* Pearson's statistic for counts that should be equal, in standard deviations from its mean. */
double test_unevenness(const unsigned *counts, size_t bins);

unsigned bit_at(const uint8_t *bits, size_t index);
/* Packs a text of 0s and 1s, first bit lowest. Returns their number. */
size_t pack_bits(const char *text, uint8_t *bits);
/* Wraps a body in $, checksum and line end. The result lasts until the next call. */
const char *nmea_line(const char *body);

#endif
