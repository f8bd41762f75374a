/* The I2C adapter: its clock, its transfers to the module, and a journal to play them again. */
#ifndef DG_FRONT_I2C_ADAPTER_H
#define DG_FRONT_I2C_ADAPTER_H

#include "frontends/common/calls.h"

typedef struct adapter_message {
    uint64_t time_ns;
    uint16_t length;
    uint8_t address;
    bool reading, more; /* a repeated START follows */
} adapter_message;

typedef struct adapter {
    dg_lcd *lcd;
    uint32_t scl_hz;
    bool by_sleeps;
    uint64_t wall_start_ns;
    uint64_t added_ns; /* bus time and counted sleeps, so far */
    uint64_t free_ns;  /* when the last transfer ended */
    bool open;         /* and it had no STOP */
    tool_calls calls;

    /* Each message, and the bytes that it wrote. */
    uint8_t *journal;
    size_t journal_size, journal_capacity;
    bool journal_cut;
} adapter;

void adapter_start(adapter *bus, dg_lcd *lcd, uint32_t scl_hz, bool by_sleeps);
void adapter_free(adapter *bus);

uint64_t adapter_wall_ns(const adapter *bus);
uint64_t adapter_now_ns(const adapter *bus);
void adapter_sleep(adapter *bus, uint64_t sleep_ns);

/* Sends what the program asked for age_ns ago. False if it was not acknowledged. */
bool adapter_transfer(adapter *bus, adapter_message message, uint64_t age_ns, uint8_t *bytes);

/* Plays all so far on another module. */
dg_status adapter_replay(const adapter *bus, dg_lcd *lcd, dg_error *error);

#endif
