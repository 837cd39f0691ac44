/* As released in 1.0.0, less its comments. It must never change. */
#ifndef AISSART_HAL_H
#define AISSART_HAL_H
#include <aissart/device.h>
#include <aissart/indicator.h>
#include <aissart/message.h>
#include <stdbool.h>
#include <stdint.h>
#define AISSART_CHANNEL_A_HZ UINT32_C(161975000)
#define AISSART_CHANNEL_B_HZ UINT32_C(162025000)
#define AISSART_TRANSMISSION_MAX_SIZE 33U
typedef struct {
    uint16_t size;
    uint16_t bit_count;
    uint32_t start_tick;
    uint32_t frequency_hz;
    const uint8_t *bits;
    const uint8_t *message;
    uint8_t message_size;
    uint8_t channel;
} aissart_transmission_t;
typedef enum {
    AISSART_RECEIVER_OFF = 0,
    AISSART_RECEIVER_ON = 1,
    AISSART_RECEIVER_COLD_START = 2
} aissart_receiver_power_t;
typedef struct {
    uint16_t size;
    uint32_t (*read_ticks)(void *board);
    bool (*transmit)(void *board, const aissart_transmission_t *transmission);
    void (*radio_off)(void *board);
    void (*set_receiver)(void *board, aissart_receiver_power_t power);
    void (*set_indicator)(void *board, aissart_indicator_t state);
    uint32_t (*read_entropy)(void *board);
    uint16_t (*read_battery_mv)(void *board);
    bool (*read_record)(void *board, uint8_t copy, uint8_t *bytes);
    bool (*write_record)(void *board, uint8_t copy, const uint8_t *bytes);
} aissart_hal_t;
#endif
