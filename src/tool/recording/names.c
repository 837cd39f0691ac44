#include "names.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Anything lower is a rate or a bandwidth. */
#define LOWEST_NAMED_CENTRE_HZ 30e6

static double unit_hz(const char *text)
{
    return strncasecmp(text, "Hz", 2) == 0    ? 1
           : strncasecmp(text, "kHz", 3) == 0 ? 1e3
           : strncasecmp(text, "MHz", 3) == 0 ? 1e6
                                              : 0;
}

/* As in 161950kHz, 161975000Hz or 161.975MHz. */
static double find_centre_hz(const char *name)
{
    for (name += strcspn(name, DIGITS); *name != '\0'; name += strcspn(name, DIGITS)) {
        const double number = strtod(name, NULL);
        name += strspn(name, DIGITS ".");
        const double centre_hz = round(number * unit_hz(name));
        if (centre_hz >= LOWEST_NAMED_CENTRE_HZ && centre_hz <= HIGHEST_CENTRE_HZ) {
            return centre_hz;
        }
    }
    return 0;
}

/* gqrx_DATE_TIME_CENTRE_RATE_fc.raw */
static void read_gqrx(const char *name, layout_t *layout)
{
    const char *field = strstr(name, "gqrx_");
    double numbers[4];

    if (field == NULL) {
        return;
    }
    field += strlen("gqrx_");
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        const size_t length = strspn(field, DIGITS);
        if (length == 0 || field[length] != '_') {
            return;
        }
        numbers[i] = strtod(field, NULL);
        field += length + 1;
    }
    if (strncmp(field, "fc", 2) == 0 && has_extension(name, ".raw")) {
        *layout = (layout_t){IQ_CF32, CONTENT_IQ, .rate_hz = numbers[3], .centre_hz = numbers[2]};
    }
}

/* The words of HDSDR, SDR# and SDR++, which count only beside a frequency. */
static content_t find_content(const char *name)
{
    if (strstr(name, "Hz_RF") != NULL || strstr(name, "Hz_IQ") != NULL ||
        strstr(name, "baseband_") != NULL) {
        return CONTENT_IQ;
    }
    return strstr(name, "Hz_AF") != NULL || strstr(name, "audio_") == name ? CONTENT_AUDIO
                                                                           : CONTENT_UNKNOWN;
}

layout_t layout_of_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    const char *name = slash != NULL ? slash + 1 : path;
    layout_t layout = {iq_type_of(name), .centre_hz = find_centre_hz(name)};

    if (layout.type != IQ_UNKNOWN) {
        layout.content = CONTENT_IQ;
    } else if (layout.centre_hz > 0) {
        layout.content = find_content(name);
    }
    read_gqrx(name, &layout);
    return layout;
}
