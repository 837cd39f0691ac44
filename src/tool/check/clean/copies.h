/* One transmission that a recording holds twice. The messages are in order. */
#ifndef TOOL_CHECK_CLEAN_COPIES_H
#define TOOL_CHECK_CLEAN_COPIES_H

#include "recorder.h"

/*
 * How long after a message its copy may come, as when two receivers are merged. It is NAN if
 * there are no copies, and as long as it can be if they have no times.
 */
double copies_find_delay(const heard_list_t *messages, double resolution_s);
void copies_drop(heard_list_t *messages, const recorder_t *recorder);
/* If both sides of stereo audio hold one receiver, neither channel's name is true. */
void copies_forget_false_channels(heard_list_t *messages);

#endif
