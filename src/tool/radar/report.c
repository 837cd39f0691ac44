#include "report.h"

#include <stdio.h>

void report_print(const json_t *report)
{
    const json_t *dots = json_object_get(report, "dots_m");
    const json_t *weak = json_array_get(json_object_get(report, "weak_dots_m"), 0);
    const size_t count = json_array_size(dots);
    const long long replies = json_integer_value(json_object_get(report, "replies"));
    const json_t *value;
    size_t i;

    json_array_foreach (json_object_get(report, "results"), i, value) {
        const char *verdict = json_string_value(json_object_get(value, "verdict"));
        printf("%-10s  %-7s  %s: %s\n", *verdict == 'f' ? "FAIL" : verdict,
               json_string_value(json_object_get(value, "clause")),
               json_string_value(json_object_get(value, "subject")),
               json_string_value(json_object_get(value, "detail")));
    }
    printf("A radar at %g MHz shows %zu dots",
           json_number_value(json_object_get(report, "radar_mhz")), count);
    if (count > 1) {
        printf(", %.2f NM apart", (json_number_value(json_array_get(dots, count - 1)) -
                                   json_number_value(json_array_get(dots, 0))) /
                                      (double)(count - 1) / 1852);
    }
    if (weak != NULL) {
        printf("; the first weak dot is %.0f m behind the SART", json_number_value(weak));
    }
    printf(".\n%s", count > 0 ? "Dots, in metres behind the SART:" : "");
    json_array_foreach (dots, i, value) {
        printf(" %.0f%s", json_number_value(value), i + 1 == count ? "\n" : "");
    }
    if (replies > 1) {
        printf("The verdicts are on %lld replies.\n", replies);
    }
}
