/* The band that a reply must cover, IEC 61097-1 5.1, and its sweeps, 5.4. */
#ifndef TOOL_RADAR_BAND_H
#define TOOL_RADAR_BAND_H

#define BAND_LOW_MHZ 9200.0
#define BAND_HIGH_MHZ 9500.0
#define FINEST_MHZ 0.1 /* A smaller excess over a limit is taken for rounding. */
#define SWEEPS_DUE 12

#endif
