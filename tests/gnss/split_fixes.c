/* Prints the fixes in standard input, which it hands to the parser in blocks of 1 to N bytes. */
#include <aissart/gnss.h>

#include <stdio.h>
#include <stdlib.h>

static void print_fix(const aissart_fix_t *fix)
{
    printf("%u %d %d %u %u\n", fix->utc_ms, fix->latitude, fix->longitude, fix->sog_deciknots,
           fix->cog_decidegrees);
}

int main(int argc, char **argv)
{
    const size_t longest = argc > 1 ? strtoul(argv[1], NULL, 10) : 1;
    uint8_t block[4096];
    aissart_fix_t fix = {.size = sizeof fix};
    aissart_gnss_t gnss;

    aissart_gnss_init(&gnss, AISSART_GNSS_WHEN_CLOSED);
    for (size_t round = 0; feof(stdin) == 0; round++) {
        aissart_gnss_input_t input = {
            block, fread(block, 1, 1 + round * 37 % longest % sizeof block, stdin), 0};
        while (aissart_gnss_read(&gnss, &input, &fix) == AISSART_OK) {
            print_fix(&fix);
        }
    }
    if (aissart_gnss_finish(&gnss, &fix) == AISSART_OK) {
        print_fix(&fix);
    }
    return 0;
}
