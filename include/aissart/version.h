/**
 * @file
 * The release of the headers, and of the library.
 */
#ifndef AISSART_VERSION_H
#define AISSART_VERSION_H

#include <aissart/status.h>

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup version version.h: the release
 * A program works with the library of its headers' release, and with every later one.
 * @since 1.0
 * @{
 */

#define AISSART_VERSION_TEXT "1.1.0" /**< The headers' release, for people. */
#define AISSART_VERSION 10100UL      /**< The same as major * 10000 + minor * 100 + patch. */

/**
 * Tells which release is linked.
 * @return The library's own #AISSART_VERSION.
 */
AISSART_API uint32_t aissart_version_number(void);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
