/* Any bytes, without end, one at a time. */
#include "any.h"

#include <aissart/gnss.h>

int main(void)
{
    static aissart_gnss_t gnss;
    aissart_fix_t fix = {.size = sizeof fix};
    uint8_t byte;

    aissart_gnss_init(&gnss, anything != 0 ? AISSART_GNSS_WHEN_CLOSED : AISSART_GNSS_WHEN_COMPLETE);
    while (anything != 0) {
        aissart_gnss_input_t input = {&byte, 1, anything};

        byte = (uint8_t)anything;
        aissart_gnss_read(&gnss, &input, &fix);
    }
    return (int)aissart_gnss_finish(&gnss, &fix);
}
