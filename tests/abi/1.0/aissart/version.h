/* As released in 1.0.0, less its comments. It must never change. */
#ifndef AISSART_VERSION_H
#define AISSART_VERSION_H
#include <aissart/status.h>
#include <stdint.h>
#define AISSART_VERSION_TEXT "1.0.0"
#define AISSART_VERSION 10000UL
AISSART_API uint32_t aissart_version_number(void);
#endif
