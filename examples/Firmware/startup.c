/* The least that a Cortex-M4F needs before newlib's _start. A vendor's start-up file does the same. */

#include <stdint.h>

#define STACK_TOP 0x20010000u
#define COPROCESSOR_ACCESS (*(volatile uint32_t *)0xE000ED88u)

void _start(void);

static void reset(void)
{
    /* The floating-point unit is off after a reset. */
    COPROCESSOR_ACCESS |= 0xFu << 20;
    __asm__ volatile("dsb\n\tisb");
    _start();
}

__attribute__((section(".vectors"), used)) static const struct
{
    uint32_t stack_top;
    void (*reset)(void);
} vectors = { STACK_TOP, reset };
