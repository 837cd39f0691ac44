#include "names.h"

#include "../cli/cli.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#define FIRST_BYTE_PAST_ASCII 0x80 /* A micro sign, in whatever encoding. */

typedef struct {
    const char *text;
    double scale;
} unit_t;

static double scale_in(const char *name, const unit_t *units, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (strstr(name, units[i].text) != NULL) {
            return units[i].scale;
        }
    }
    return NAN;
}

static double us_per_prefixed_second(unsigned char prefix)
{
    if (prefix == 'u' || prefix >= FIRST_BYTE_PAST_ASCII) {
        return 1;
    }
    if (prefix == 'n') {
        return 1e-3;
    }
    if (prefix == 'm') {
        return 1e3;
    }
    return isalpha(prefix) != 0 ? NAN : 1e6;
}

double name_us_per_unit(const char *name)
{
    static const unit_t words[] = {{"micro", 1},   {"usec", 1},    {"\xB5sec", 1},
                                   {"\xBCsec", 1}, {"nano", 1e-3}, {"nsec", 1e-3},
                                   {"milli", 1e3}, {"msec", 1e3},  {"sec", 1e6}};
    const char *symbol = strrchr(name, 's');

    if (symbol == NULL || isalpha((unsigned char)symbol[1]) != 0 || strstr(name, "sec") != NULL) {
        return scale_in(name, words, COUNT_OF(words));
    }
    return us_per_prefixed_second(symbol > name ? (unsigned char)symbol[-1] : ' ');
}

double name_mhz_per_unit(const char *name)
{
    static const unit_t units[] = {{"ghz", 1e3}, {"mhz", 1}, {"khz", 1e-3}, {"hz", 1e-6}};
    const char *bracket = strpbrk(name, "([");
    const double bracketed = bracket != NULL ? scale_in(bracket, units, COUNT_OF(units)) : NAN;

    return isnan(bracketed) ? scale_in(name, units, COUNT_OF(units)) : bracketed;
}

bool name_is_time(const char *name)
{
    return strstr(name, "time") != NULL || !isnan(name_us_per_unit(name));
}

bool name_is_frequency(const char *name)
{
    return (strstr(name, "freq") != NULL || strstr(name, "hz") != NULL) && !name_is_volts(name);
}

/* As in "V", "CH1V", "out_mv" and "CH 1 (V)", but not "dev". */
static bool ends_in_volt_symbol(const char *name)
{
    const char *symbol = strrchr(name, 'v');

    if (symbol == NULL || symbol[1 + strspn(&symbol[1], ")] ")] != '\0') {
        return false;
    }
    if (symbol > name && symbol[-1] == 'm') {
        symbol--;
    }
    return symbol == name || isalpha((unsigned char)symbol[-1]) == 0;
}

bool name_is_volts(const char *name)
{
    const bool is_a_reading = isdigit((unsigned char)name[strspn(name, " +-")]) != 0;

    return !is_a_reading && strstr(name, "hz") == NULL &&
           (strstr(name, "volt") != NULL || ends_in_volt_symbol(name));
}
