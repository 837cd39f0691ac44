/* What a DSC call says. The library knows only a MOB's calls, and channel 70 carries many more. */
#ifndef TOOL_DSC_FIELDS_H
#define TOOL_DSC_FIELDS_H

#include <aissart/dsc.h>

#define ABSENT (-1)

typedef struct {
    const char *kind; /* NULL if the call has no known layout. */
    const char
        *audience;      /* Such as "all ships", or what goes before the identity that is called. */
    const char *nature; /* NULL unless the call is about a distress. */
    long from_mmsi;     /* These four may be ABSENT. */
    long to_mmsi;
    long distress_mmsi;
    long channel;
    bool is_whole;            /* Otherwise only its symbols tell what the call asks for. */
    aissart_dsc_call_t alert; /* For the position and time of the distress. */
} call_fields_t;

call_fields_t fields_of_call(const aissart_dsc_symbols_t *symbols);

#endif
