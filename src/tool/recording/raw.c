/* Samples with no header. */
#include "feed.h"

void read_raw(reading_t *reading)
{
    const layout_t layout = layout_settle(reading, UNKNOWN_LAYOUT);
    feed_t *feed = feed_open(reading, &layout, NULL, 0);

    feed_from(feed, reading->input, FEED_ALL);
    feed_close(feed);
}
