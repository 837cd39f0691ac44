/* As released in 1.0.0, less its comments. It must never change. */
#ifndef AISSART_AIVDM_H
#define AISSART_AIVDM_H
#include <aissart/message.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#define AISSART_AIVDM_SLOT_SIZE 50U
#define AISSART_AIVDM_MAX_SIZE 235U
#define AISSART_AIVDM_NO_SEQUENCE 255U
typedef struct {
    uint8_t channel;
    uint8_t sequence;
    bool own;
} aissart_aivdm_envelope_t;
typedef struct {
    const char *payload;
    size_t payload_length;
    size_t length;
    aissart_aivdm_envelope_t envelope;
    uint8_t part;
    uint8_t part_count;
    uint8_t fill_bits;
} aissart_aivdm_sentence_t;
AISSART_API aissart_status_t aissart_aivdm_encode(const aissart_aivdm_envelope_t *envelope,
                                                  const uint8_t *message, size_t size, char *text,
                                                  size_t capacity);
AISSART_API aissart_status_t aissart_aivdm_decode(const char *text, size_t length,
                                                  aissart_aivdm_sentence_t *sentence);
AISSART_API aissart_status_t aissart_aivdm_append(const aissart_aivdm_sentence_t *sentence,
                                                  uint8_t *message, size_t capacity,
                                                  size_t *bit_count);
#endif
