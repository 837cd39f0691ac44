/* As released in 1.0.0, less its comments. It must never change. */
#ifndef AISSART_DEVICE_H
#define AISSART_DEVICE_H
#include <stdint.h>
#define AISSART_WAIT_FOREVER UINT32_MAX
#define AISSART_RECORD_SIZE 32U
#define AISSART_SWITCH_ARM 1U
#define AISSART_SWITCH_ACTIVATE 2U
#define AISSART_SWITCH_WATER 4U
#define AISSART_SWITCH_TEST 8U
#endif
