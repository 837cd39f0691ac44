/* The report's pictures. */
#ifndef TOOL_CHECK_REPORT_FIGURES_H
#define TOOL_CHECK_REPORT_FIGURES_H

#include "report.h"

void put_timeline(FILE *file, const judged_t *judged);
/* The slot map, the timing error and the track, as far as the recording gives them. */
void put_run_plots(FILE *file, const judged_t *judged, const run_t *run);
/* The spectrum, the deviation and the power. Nothing if no packet was measured. */
void put_radio_plots(FILE *file, const judged_t *judged);

#endif
