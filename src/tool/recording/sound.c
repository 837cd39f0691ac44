/* Any other file of samples that libsndfile knows. */
#include "../samples/sound.h"
#include "feed.h"

void read_sound(reading_t *reading)
{
    static float values[2 * FEED_BLOCK];
    sound_t *sound = sound_open(reading->input, reading->arguments->operand);
    const layout_t layout =
        layout_settle(reading, (layout_t){IQ_CF32, .channels = sound_channels(sound),
                                          .rate_hz = sound_rate_hz(sound)});
    feed_t *feed = feed_open(reading, &layout, NULL, 0);

    for (size_t count; (count = sound_read(sound, values, FEED_BLOCK)) > 0;) {
        feed_values(feed, values, count);
    }
    sound_close(sound);
    feed_close(feed);
}
