/* What a world sends, as the rest of the command knows it. */
#ifndef TOOL_SIMULATE_EMISSION_H
#define TOOL_SIMULATE_EMISSION_H

#include "../recording/packet.h"
#include "world.h"

/* `unix_s` is the start of its slot. */
static inline packet_t packet_of_emission(const emission_t *emission, double unix_s)
{
    packet_t packet = {.stamp = {unix_s, 1e-6},
                       .time_source = TIME_OF_SLOT,
                       .envelope.channel = emission->channel};

    packet_fill(&packet, emission->message, emission->message_size);
    return packet;
}

#endif
