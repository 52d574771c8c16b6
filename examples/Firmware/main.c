/*
 * Six boards in one image, each with a simulated drive. They exchange nothing but encoded packets, over a bus that
 * every board hears. A real board holds one BOARD, and calls its tick from a timer and its receive from the bus's driver.
 */

#include <math.h>
#include <stdio.h>

#include "ring_n1.h"
#include "ring_n2.h"
#include "ring_n3.h"
#include "ring_n4.h"
#include "ring_n5.h"
#include "ring_n6.h"

enum { BOARDS = 6, TICKS_PER_SECOND = 100, SECONDS = 30 };

typedef struct
{
    float b, f;
    ring_drive_state x;
} drive;

static drive drives[BOARDS] =
{
    { 1, 1, { 1.0f, 1.4f, 1.6f } }, { 2, 2, { 1.2f, -1.7f, 0.5f } }, { 3, 3, { 1.3f, -1.2f, 1.3f } },
    { 1, 1, { 0.6f, 1.6f, -1.3f } }, { 2, 2, { 1.8f, 1.5f, 1.6f } }, { 3, 3, { -1.1f, 1.7f, 0.9f } },
};

static const float references[BOARDS][2] =
{
    { 0.9f, 1.1f }, { 0.8f, 1.4f }, { -1.0f, 0.9f }, { 1.8f, 1.1f }, { -1.6f, 1.4f }, { 1.1f, -1.2f },
};

static void broadcast(const uint8_t *bytes, size_t length);

/* Stands in for the motor: one period, by Euler's method. */
static void apply(drive *motor, ring_drive_input input)
{
    ring_drive_state x = motor->x;
    motor->x.position += RING_PERIOD * x.speed;
    motor->x.speed += RING_PERIOD * x.torque;
    motor->x.torque += RING_PERIOD * (motor->b * input.voltage - motor->f * x.speed - 2 * x.torque);
}

#define BOARD(n)                                                                                                \
    static ring_n##n##_controller controller##n;                                                                \
    static ring_packet inbox##n[RING_N##n##_NEIGHBOURS];                                                        \
                                                                                                                \
    static void start##n(void)                                                                                  \
    {                                                                                                           \
        ring_n##n##_start(&controller##n, 0, NULL, references[n - 1]);                                          \
    }                                                                                                           \
                                                                                                                \
    static void receive##n(const uint8_t *bytes, size_t length)                                                 \
    {                                                                                                           \
        ring_packet packet;                                                                                     \
        int32_t slot = ring_decode(&packet, bytes, length) ? ring_n##n##_slot(&controller##n, packet.sender) : -1; \
        if (slot >= 0)                                                                                          \
        {                                                                                                       \
            inbox##n[slot] = packet;                                                                            \
        }                                                                                                       \
    }                                                                                                           \
                                                                                                                \
    static void tick##n(void)                                                                                   \
    {                                                                                                           \
        ring_drive_measurement y = { drives[n - 1].x.position };                                                \
        uint8_t bytes[RING_PACKET_SIZE];                                                                        \
        apply(&drives[n - 1], ring_n##n##_step(&controller##n, &y, inbox##n, RING_N##n##_NEIGHBOURS));          \
        broadcast(bytes, ring_encode(&controller##n.packet, bytes));                                            \
    }

BOARD(1)
BOARD(2)
BOARD(3)
BOARD(4)
BOARD(5)
BOARD(6)

static void (*const starts[BOARDS])(void) = { start1, start2, start3, start4, start5, start6 };
static void (*const ticks[BOARDS])(void) = { tick1, tick2, tick3, tick4, tick5, tick6 };
static void (*const receivers[BOARDS])(const uint8_t *, size_t) = { receive1, receive2, receive3, receive4, receive5, receive6 };

static void broadcast(const uint8_t *bytes, size_t length)
{
    for (int board = 0; board < BOARDS; board++)
    {
        receivers[board](bytes, length);
    }
}

static float tracking(int board)
{
    return drives[board].x.position + drives[board].x.speed;
}

static float disagreement(void)
{
    float largest = 0;
    for (int board = 1; board < BOARDS; board++)
    {
        float difference = fabsf(tracking(board) - tracking(0));
        largest = difference <= largest ? largest : difference;
    }

    return largest;
}

int main(void)
{
    for (int board = 0; board < BOARDS; board++)
    {
        starts[board]();
    }

    puts("time  output of n1  disagreement");
    for (int tick = 0; tick <= SECONDS * TICKS_PER_SECOND; tick++)
    {
        if (tick % (5 * TICKS_PER_SECOND) == 0)
        {
            printf("%4d  %12.4f  %12.6f\n", tick / TICKS_PER_SECOND, (double)tracking(0), (double)disagreement());
        }

        for (int board = 0; board < BOARDS; board++)
        {
            ticks[board]();
        }
    }

    return disagreement() < 0.01f ? 0 : 1;
}
