/* As released in 1.0.0, less its comments. It must never change. */
#ifndef AISSART_MESSAGE_H
#define AISSART_MESSAGE_H
#include <aissart/status.h>
#include <stddef.h>
#include <stdint.h>
#define AISSART_UNITS_PER_DEGREE INT32_C(600000)
#define AISSART_LATITUDE_UNKNOWN (91 * AISSART_UNITS_PER_DEGREE)
#define AISSART_LONGITUDE_UNKNOWN (181 * AISSART_UNITS_PER_DEGREE)
#define AISSART_SOG_MAX 1022U
#define AISSART_SOG_UNKNOWN 1023U
#define AISSART_COG_UNKNOWN 3600U
#define AISSART_HEADING_UNKNOWN 511U
#define AISSART_TURN_UNKNOWN (-128)
#define AISSART_TIME_STAMP_NO_FIX 63U
#define AISSART_NAV_STATUS_ACTIVE 14U
#define AISSART_NAV_STATUS_TEST 15U
#define AISSART_MESSAGE_SLOT_SIZE 21U
#define AISSART_MESSAGE_MAX_SIZE 126U
#define AISSART_TEXT_SLOT_LENGTH 16U
#define AISSART_TEXT_MAX_LENGTH 161U
typedef enum {
    AISSART_CHANNEL_A = 0,
    AISSART_CHANNEL_B = 1,
    AISSART_CHANNEL_UNKNOWN = 2
} aissart_channel_t;
typedef struct {
    uint32_t mmsi;
    int32_t latitude;
    int32_t longitude;
    uint32_t communication_state;
    uint16_t sog_deciknots;
    uint16_t cog_decidegrees;
    uint16_t heading_degrees;
    int8_t rate_of_turn;
    uint8_t repeat;
    uint8_t nav_status;
    uint8_t accuracy;
    uint8_t time_stamp;
    uint8_t manoeuvre;
    uint8_t spare;
    uint8_t raim;
} aissart_message1_t;
typedef struct {
    uint32_t mmsi;
    uint8_t type;
    uint8_t repeat;
} aissart_message_header_t;
AISSART_API aissart_status_t aissart_message_init1(aissart_message1_t *report, uint32_t mmsi);
AISSART_API aissart_status_t aissart_message_encode1(const aissart_message1_t *report,
                                                     uint8_t *message, size_t capacity);
AISSART_API aissart_status_t aissart_message_decode1(const uint8_t *message, size_t bit_count,
                                                     aissart_message1_t *report);
AISSART_API aissart_status_t aissart_message_encode14(uint32_t mmsi, const char *text,
                                                      uint8_t *message, size_t capacity,
                                                      size_t *size);
AISSART_API aissart_status_t aissart_message_decode14(const uint8_t *message, size_t bit_count,
                                                      char *text, size_t capacity);
AISSART_API aissart_status_t aissart_message_decode_header(const uint8_t *message, size_t bit_count,
                                                           aissart_message_header_t *header);
AISSART_API aissart_status_t aissart_message_encode_text(const char *text, uint8_t *bytes,
                                                         size_t capacity, size_t *bit_count);
AISSART_API aissart_status_t aissart_message_decode_text(const uint8_t *bytes, size_t bit_count,
                                                         char *text, size_t capacity);
#endif
