/* Under QEMU's -icount shift=6 an instruction takes 64 ns, which the timer's 62.5 ns can count. */
#include "../../examples/nrf51/host.h"
#include "../../examples/nrf51/nrf51.h"
#include "work.h"

void timer_interrupt(void)
{
    host_exit(false);
}

void serial_interrupt(void)
{
    host_exit(false);
}

void pulse_interrupt(void)
{
    host_exit(false);
}

uint32_t instructions(void)
{
    TIMER_CAPTURE(0) = 1;
    return TIMER_VALUE(0);
}

static void print_number(uint32_t number)
{
    char text[] = "0000000000\n";

    host_format(text, number, 10);
    host_print(text);
}

int main(void)
{
    figures_t figures = {0};

    TIMER_WIDTH = TIMER_32_BITS;
    TIMER_PRESCALER = 0;
    TIMER_START = 1;
    const bool is_right = do_work(&figures) && do_listening(&figures);
    print_number(figures.encode / 128 * 125 / WORK_ROUNDS);
    print_number(figures.parse / 128 * 125 / WORK_ROUNDS);
    print_number(figures.minute / 128 * 125);
    print_number(figures.longest_call * 125 / 128);
    print_number(figures.epoch_size);
    print_number(figures.state_size);
    print_number(figures.listening / 128 * 125);
    print_number(figures.dsc_state_size);
    host_exit(is_right);
}
