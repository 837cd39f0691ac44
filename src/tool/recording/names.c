#include "names.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* As in 161950kHz, 161975000Hz or 161.975MHz. */
static double unit_hz(const char *text)
{
    return strncasecmp(text, "Hz", 2) == 0    ? 1
           : strncasecmp(text, "kHz", 3) == 0 ? 1e3
           : strncasecmp(text, "MHz", 3) == 0 ? 1e6
                                              : 0;
}

/* Not every frequency in a name is its centre: "epirb_406MHz", or "161.975MHz_162.025MHz". */
static double find_centre_hz(const char *name)
{
    double found_hz = 0;

    for (name += strcspn(name, DIGITS); *name != '\0'; name += strcspn(name, DIGITS)) {
        const double number = strtod(name, NULL);
        name += strspn(name, DIGITS ".");
        const double hz = round(number * unit_hz(name));
        const bool could_hold_channels = fabs(hz - CENTRE_HZ) <= FASTEST_RATE_HZ / 2.0;
        if (!could_hold_channels) {
            continue;
        }
        if (found_hz > 0 && hz != found_hz) {
            return 0;
        }
        found_hz = hz;
    }
    return found_hz;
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
    } else if (strstr(name, "Hz") != NULL) {
        layout.content = find_content(name);
    }
    read_gqrx(name, &layout);
    return layout;
}
