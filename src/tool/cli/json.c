#include "json.h"

#include "cli.h"

#include <math.h>
#include <stdlib.h>

static void *allocate_bytes(size_t size)
{
    return allocate(size, 1);
}

void json_use_checked_memory(void)
{
    json_set_alloc_funcs(allocate_bytes, free);
}

void print_json(FILE *file, json_t *value, size_t flags)
{
    if (json_dumpf(value, file, flags | JSON_REAL_PRECISION(16)) != 0 && ferror(file) == 0) {
        fail("a result could not be put into JSON");
    }
    fputc('\n', file);
    json_decref(value);
}

json_t *json_time(double unix_s)
{
    return json_real(round(unix_s * 1e6) / 1e6);
}
