/* The one unit of a column of frequencies, and whether they are offsets. */
#ifndef TOOL_RADAR_UNITS_H
#define TOOL_RADAR_UNITS_H

#include "table.h"

#define LOWEST_SIGNAL_MHZ 8000.0 /* An analyser gives 0 or noise when nothing is sent. */
#define HIGHEST_SIGNAL_MHZ 11000.0

/* In MHz, if Hz, kHz, MHz or GHz puts a lone figure near 9 GHz; or else NAN. */
double units_near_9_ghz(double value);
/*
 * Turns the values into MHz, and those that are no signal into NAN. The heading's unit and the
 * centre may be NAN.
 */
void units_convert(table_t *table, double heading_mhz_per_unit, double centre_mhz);
/* An oscilloscope says volts even of a channel that is scaled to 9,200 MHz and more. */
bool units_are_too_large_for_volts(const table_t *table);

#endif
