/* Every fix is in range, and splitting the bytes changes nothing. */
#include "fuzz.h"

#include <aissart/gnss.h>

static uint32_t digest_of(const uint8_t *bytes, size_t size, size_t block)
{
    aissart_fix_t fix = {.size = sizeof fix};
    aissart_gnss_t gnss;
    uint32_t digest = 0;

    aissart_gnss_init(&gnss, (aissart_gnss_timing_t)(size % 2));
    for (size_t start = 0; start < size; start += block) {
        aissart_gnss_input_t input = {&bytes[start], size - start < block ? size - start : block,
                                      0};
        while (aissart_gnss_read(&gnss, &input, &fix) == AISSART_OK) {
            REQUIRE(labs(fix.latitude) <= 54000000 && labs(fix.longitude) <= 108000000 &&
                    fix.utc_ms < 86401000);
            REQUIRE(fix.sog_deciknots <= 1023 && fix.cog_decidegrees <= 3600);
            digest = digest * 31 + (uint32_t)fix.latitude + (uint32_t)fix.longitude + fix.utc_ms +
                     fix.sog_deciknots + fix.flags;
        }
    }
    return digest + aissart_gnss_finish(&gnss, &fix);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    uint8_t *bytes = fuzz_mend_checksums(data, size);

    REQUIRE(digest_of(bytes, size, size) == digest_of(bytes, size, 1 + size % 7));
    free(bytes);
    return 0;
}
