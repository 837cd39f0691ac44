#include <aissart/version.h>

uint32_t aissart_version_number(void)
{
    return AISSART_VERSION;
}
