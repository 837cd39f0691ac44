/* A beacon starts up on storage that holds anything or fails at any read, and writes it back. */
#include "board.h"

int main(void)
{
    aissart_beacon_t *beacon = set_up();

    aissart_beacon_store_identity(beacon, anything);
    aissart_beacon_store_leap_seconds(beacon, (uint8_t)anything);
    return (int)aissart_beacon_resume(beacon);
}
