/*
 * ======================= YOUR RADIO AND RECEIVER DRIVERS GO BEHIND THIS =======================
 * emulated.c implements it for QEMU, and keys no transmitter.
 */
#ifndef DRIVERS_H
#define DRIVERS_H

#include <aissart/beacon.h>

/* TIMER0's four registers. The last is the drivers' own: capture the 1PPS edge into it by PPI. */
enum { TIMER_FOR_WAKING, TIMER_FOR_SLOT, TIMER_FOR_READING, TIMER_FOR_DRIVERS };

uint32_t port_ticks(void);

void drivers_start(void);
bool distress_switch_is_closed(void);

/* Tune, load the FIFO, and leave the amplifier off. */
bool radio_prepare(const aissart_transmission_t *transmission);
/* In the timer's interrupt, at the start of the slot: ramp up and send. */
void radio_key(void);
void radio_stop(void);

void receiver_power(aissart_receiver_power_t power);
/* Asked with interrupts off, just before sleep. */
bool receiver_has_news(void);
/* Hands over the pulse, and then the bytes, that have come. */
void receiver_feed(aissart_beacon_t *beacon);

#endif
