/* The few registers that this port needs, from the nRF51 Series Reference Manual. */
#ifndef NRF51_H
#define NRF51_H

#include <stdint.h>

/* NOLINTNEXTLINE(performance-no-int-to-ptr): that is what a register is. */
#define REGISTER(address) (*(volatile uint32_t *)(uintptr_t)(address))

#define CLOCK_START_CRYSTAL REGISTER(0x40000000U)
#define CLOCK_CRYSTAL_STARTED REGISTER(0x40000100U)
#define RESET_REASON REGISTER(0x40000400U)
#define RESET_BY_FAULT 0x0EU /* Watchdog, software or lock-up. */

#define TIMER_IRQ 8U
#define TIMER_START REGISTER(0x40008000U)
#define TIMER_CAPTURE(n) REGISTER(0x40008040U + 4U * (n))
#define TIMER_MATCHED(n) REGISTER(0x40008140U + 4U * (n))
#define TIMER_ENABLE REGISTER(0x40008304U)
#define TIMER_DISABLE REGISTER(0x40008308U)
#define TIMER_MATCH(n) (UINT32_C(1) << (16U + (n)))
#define TIMER_WIDTH REGISTER(0x40008508U)
#define TIMER_32_BITS 3U
#define TIMER_PRESCALER REGISTER(0x40008510U) /* 16 MHz is halved this many times. */
#define TIMER_VALUE(n) REGISTER(0x40008540U + 4U * (n))

#define FLASH_READY REGISTER(0x4001E400U)
#define FLASH_MODE REGISTER(0x4001E504U)
#define FLASH_ERASE_PAGE REGISTER(0x4001E508U)
#define FLASH_PAGE_SIZE 1024U
enum { FLASH_READS, FLASH_WRITES, FLASH_ERASES };

#define UART_START_SENDING REGISTER(0x40002008U)
#define UART_SENT REGISTER(0x4000211CU)
#define UART_ENABLE REGISTER(0x40002500U)
#define UART_DATA_OUT REGISTER(0x4000251CU)

#define INTERRUPT_ENABLE REGISTER(0xE000E100U)
#define SYSTEM_CONTROL REGISTER(0xE000ED0CU)
#define SYSTEM_RESET 0x05FA0004U

/* Called by startup.c. */
int main(void);
void timer_interrupt(void);

#endif
