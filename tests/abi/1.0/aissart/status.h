/* As released in 1.0.0, less its comments. It must never change. */
#ifndef AISSART_STATUS_H
#define AISSART_STATUS_H
#if defined(AISSART_SHARED_BUILD) && defined(__GNUC__)
#define AISSART_API __attribute__((visibility("default")))
#else
#define AISSART_API
#endif
typedef enum {
    AISSART_OK = 0,
    AISSART_NONE = 1,
    AISSART_ERROR_NULL = 2,
    AISSART_ERROR_RANGE = 3,
    AISSART_ERROR_CHARACTER = 4,
    AISSART_ERROR_SHORT_BUFFER = 5,
    AISSART_ERROR_LENGTH = 6,
    AISSART_ERROR_MESSAGE_TYPE = 7,
    AISSART_ERROR_FORMAT = 8,
    AISSART_ERROR_CHECKSUM = 9,
    AISSART_ERROR_STRUCT_SIZE = 10,
    AISSART_ERROR_IDENTITY = 11,
    AISSART_ERROR_TICK_RATE = 12,
    AISSART_ERROR_BUSY = 13,
    AISSART_ERROR_WRITE_ONCE = 14,
    AISSART_ERROR_STORAGE = 15,
    AISSART_ERROR_UNINITIALISED = 16
} aissart_status_t;
AISSART_API const char *aissart_status_text(aissart_status_t status);
#endif
