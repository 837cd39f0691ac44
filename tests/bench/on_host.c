/* Here callgrind does the counting. */
#include "work.h"

uint32_t instructions(void)
{
    return 0;
}

int main(void)
{
    figures_t figures = {0};

    return do_work(&figures) ? 0 : 1;
}
