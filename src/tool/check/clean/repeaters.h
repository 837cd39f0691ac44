/* Who set a repeat indicator: a repeater, as is right, or the beacon itself. */
#ifndef TOOL_CHECK_CLEAN_REPEATERS_H
#define TOOL_CHECK_CLEAN_REPEATERS_H

#include "recorder.h"

/*
 * Whether slot times show that the messages with an indicator lie in the beacon's own bursts. A
 * repeater has to find other slots. Both lists are in order.
 */
bool repeats_are_beacons_own(const heard_list_t *repeated, const heard_list_t *direct,
                             const recorder_t *recorder);

#endif
