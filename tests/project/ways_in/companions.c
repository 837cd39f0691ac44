/* Calls each companion and nothing of libaissart, which the build must therefore add by itself. */
#include <aissart/dsc.h>
#include <aissart/egc.h>
#include <aissart/port.h>
#include <aissart/radar.h>

int main(void)
{
    static aissart_port_lamp_t lamp;
    const bool has_answers = aissart_port_init_lamp(&lamp, 32768) == AISSART_OK &&
                             aissart_dsc_init(NULL, NULL, NULL, NULL) == AISSART_ERROR_NULL &&
                             aissart_radar_init(NULL, NULL, NULL, NULL) == AISSART_ERROR_NULL &&
                             aissart_egc_init(NULL, NULL, NULL) == AISSART_ERROR_NULL;

    return has_answers ? 0 : 1;
}
