/* Writes a beacon's messages by hand, for one stage of the checker at a time. */
#ifndef TESTS_CHECK_SCRIPT_H
#define TESTS_CHECK_SCRIPT_H

#include "../../src/tool/check/heard.h"
#include "../../src/tool/check/setting.h"

#define NOON_S 1780315200.0

typedef enum { NO_FIX, LIVE_FIX, LAST_FIX_KEPT } script_fix_t;

/* Its messages are stamped at their slot starts, in a TAG block. */
intake_t script_open(void);
setting_t script_setting(void);

/* Times are from noon, and should be those of slots. Every cycle announces the same slots. */
void script_test(intake_t *intake, double start_s, script_fix_t fix);
void script_bursts(intake_t *intake, double start_s, int timeout, int count, script_fix_t fix);

/* Appends a copy of each message so much later, with this repeat indicator. */
void script_copy(intake_t *intake, double delay_s, uint8_t repeat);
/* Stamps them as a host does: late, unevenly, and in milliseconds. */
void script_stamp_by_host(intake_t *intake, double offset_s);
void script_drop_times(intake_t *intake);

#endif
