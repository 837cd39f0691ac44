/* Any sequence of calls, at any ticks. The two encoders below have proofs of their own. */
#include "board.h"

/* clang-format off */
/*@ requires \valid(message + (0 .. 20)) && \valid_read(text);
    assigns \result, message[0 .. 20] \from chance; */
size_t aissart_message_pack14(uint32_t mmsi, const char *text, uint8_t *message); /* NOLINT */
/*@ requires \valid(bits + (0 .. 32));
    assigns \result, bits[0 .. 32] \from chance; */
size_t aissart_packet_frame(const uint8_t *message, size_t size, uint8_t *bits); /* NOLINT */
/* clang-format on */

int main(void)
{
    aissart_beacon_t *beacon = set_up();
    aissart_beacon_info_t info = {.size = sizeof info};
    aissart_fix_t fix = {.size = sizeof fix};

    /* Intervals cannot tell that a service's mode and its work are set together. */
    ((aissart_unit_t *)beacon)->modes.service = aissart_unit_run_test;
    aissart_beacon_resume(beacon);
    while (anything != 0) {
        fill_with_anything(&fix.flags, sizeof fix - sizeof fix.size);
        switch (anything) {
        case 0:
            aissart_beacon_activate(beacon);
            break;
        case 1:
            aissart_beacon_deactivate(beacon);
            break;
        case 2:
            aissart_beacon_start_test(beacon);
            break;
        case 3:
            aissart_beacon_set_switches(beacon, (unsigned)anything);
            break;
        case 4:
            aissart_beacon_feed_fix(beacon, &fix);
            break;
        case 5:
            aissart_beacon_feed_pulse(beacon, anything);
            break;
        case 6:
            aissart_beacon_report_failure(beacon);
            break;
        case 7:
            aissart_beacon_learn_leap_seconds(beacon);
            break;
        case 8:
            aissart_beacon_report_receiver_alive(beacon);
            break;
        default:
            aissart_beacon_poll(beacon);
        }
    }
    return (int)aissart_beacon_get_info(beacon, &info);
}
