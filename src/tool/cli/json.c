#include "json.h"

#include <math.h>

void print_json(FILE *file, json_t *value, size_t flags)
{
    json_dumpf(value, file, flags | JSON_REAL_PRECISION(16));
    fputc('\n', file);
    json_decref(value);
}

json_t *json_time(double unix_s)
{
    return json_real(round(unix_s * 1e6) / 1e6);
}
