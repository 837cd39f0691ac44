#include "nmea.h"

#include <stdio.h>
#include <string.h>

unsigned nmea_checksum(const char *body, size_t length)
{
    unsigned checksum = 0;

    for (size_t i = 0; i < length; i++) {
        checksum ^= (unsigned char)body[i];
    }
    return checksum;
}

bool nmea_is_intact(const char *body, size_t length)
{
    char due[sizeof "*00"];

    snprintf(due, sizeof due, "*%02X", nmea_checksum(body, length) & 0xFFU);
    return strncasecmp(&body[length], due, sizeof due - 1) == 0;
}

const char *nmea_field(const char *body, unsigned index)
{
    for (; index > 0; index--) {
        body += strcspn(body, ",*");
        if (*body != ',') {
            return "";
        }
        body++;
    }
    return body;
}
