/* As released in 1.0.0, less its comments. It must never change. */
#ifndef AISSART_MODEM_H
#define AISSART_MODEM_H
#include <aissart/packet.h>
#include <stddef.h>
#include <stdint.h>
#define AISSART_MODEM_IQ_AMPLITUDE 24576
#define AISSART_MODEM_FULL_AMPLITUDE 32768U
#define AISSART_MODEM_MAX_BITS 65000U
#define AISSART_MODEM_NO_BIT (-1)
#define AISSART_MODEM_SIGNAL_SIZE 33U
typedef enum {
    AISSART_SIGNAL_CARRIER = 0,
    AISSART_SIGNAL_1 = 1,
    AISSART_SIGNAL_2 = 2,
    AISSART_SIGNAL_3 = 3
} aissart_signal_t;
typedef enum { AISSART_LSB_FIRST = 0, AISSART_MSB_FIRST = 1 } aissart_bit_order_t;
typedef struct {
    int16_t i;
    int16_t q;
} aissart_iq_t;
typedef struct {
    uint16_t size;
    int16_t skew;
    uint32_t sample_rate_hz;
    int32_t offset_hz;
} aissart_modem_config_t;
typedef union {
    unsigned char opaque[320 + 2 * sizeof(void *)];
    uint32_t alignment;
    void *pointer_alignment;
} aissart_modem_t;
typedef struct {
    const uint8_t *bits;
    uint16_t bit_count;
    uint16_t next;
} aissart_modem_bits_t;
AISSART_API aissart_status_t aissart_modem_start(aissart_modem_t *modem,
                                                 const aissart_modem_config_t *config,
                                                 const uint8_t *bits, size_t bit_count);
AISSART_API size_t aissart_modem_write_iq(aissart_modem_t *modem, aissart_iq_t *samples,
                                          size_t capacity);
AISSART_API size_t aissart_modem_write_deviation(aissart_modem_t *modem, int16_t *deviations_hz,
                                                 uint16_t *amplitudes, size_t capacity);
AISSART_API aissart_status_t aissart_modem_fill_fifo(const uint8_t *bits, size_t bit_count,
                                                     aissart_bit_order_t order, uint8_t *bytes,
                                                     size_t capacity);
AISSART_API int aissart_modem_next_bit(aissart_modem_bits_t *source);
AISSART_API aissart_status_t aissart_modem_build_signal(aissart_signal_t signal, uint16_t *sequence,
                                                        uint8_t *bits, size_t capacity,
                                                        size_t *bit_count);
#endif
