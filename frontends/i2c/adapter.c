#include "frontends/i2c/adapter.h"

#include "frontends/i2c/protocol.h"

#include <time.h>

enum { ADAPTER_MAX_JOURNAL = 1 << 26, ADAPTER_PROBE_CLOCKS = 11 };

static uint64_t adapter_monotonic_ns(void) {
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000 * TOOL_MS + (uint64_t)now.tv_nsec;
}

void adapter_start(adapter *bus, dg_lcd *lcd, uint32_t scl_hz, bool by_sleeps) {
    *bus = (adapter){.lcd = lcd,
                     .scl_hz = scl_hz,
                     .by_sleeps = by_sleeps,
                     .wall_start_ns = adapter_monotonic_ns()};
}

void adapter_free(adapter *bus) {
    free(bus->journal);
}

uint64_t adapter_wall_ns(const adapter *bus) {
    return adapter_monotonic_ns() - bus->wall_start_ns;
}

uint64_t adapter_now_ns(const adapter *bus) {
    return bus->added_ns + (bus->by_sleeps ? 0 : adapter_wall_ns(bus));
}

void adapter_sleep(adapter *bus, uint64_t sleep_ns) {
    bus->added_ns += tool_earlier(sleep_ns, DG_NEVER / 2 - bus->added_ns);
}

/* A read of nothing is an address alone, which a whole transfer can give only for a write. */
static dg_i2c_result adapter_send(dg_lcd *lcd, uint32_t scl_hz, const adapter_message *message,
                                  uint8_t *bytes) {
    if (message->reading && message->length == 0) {
        const uint64_t end_ns = message->time_ns + dg_cycles_to_ns(ADAPTER_PROBE_CLOCKS, scl_hz);
        const bool answered = dg_i2c_start(lcd, end_ns, message->address, true);
        dg_i2c_stop(lcd, end_ns);
        return (dg_i2c_result){end_ns, answered, answered};
    }

    const dg_i2c_message whole = {.out = bytes,
                                  .out_count = message->reading ? 0 : message->length,
                                  .in = bytes,
                                  .in_count = message->reading ? message->length : 0,
                                  .clock_hz = scl_hz,
                                  .address = message->address,
                                  .no_stop = message->more};
    return dg_i2c_transfer(lcd, message->time_ns, &whole);
}

static size_t adapter_written(const adapter_message *message) {
    return message->reading ? 0 : message->length;
}

static void adapter_note(adapter *bus, const adapter_message *message, const uint8_t *bytes) {
    const size_t size = bus->journal_size + sizeof *message + adapter_written(message);
    if (size > bus->journal_capacity && !bus->journal_cut) {
        uint8_t *larger = size <= ADAPTER_MAX_JOURNAL ? realloc(bus->journal, 2 * size) : NULL;
        bus->journal_cut = larger == NULL;
        bus->journal = larger != NULL ? larger : bus->journal;
        bus->journal_capacity = 2 * size;
    }
    if (bus->journal_cut) return;

    memcpy(bus->journal + bus->journal_size, message, sizeof *message);
    memcpy(bus->journal + bus->journal_size + sizeof *message, bytes, adapter_written(message));
    bus->journal_size = size;
}

bool adapter_transfer(adapter *bus, adapter_message message, uint64_t age_ns, uint8_t *bytes) {
    const uint64_t now_ns = adapter_now_ns(bus);
    const uint64_t asked_ns = bus->by_sleeps ? now_ns : now_ns - tool_earlier(now_ns, age_ns);
    message.time_ns = bus->open
                          ? bus->free_ns
                          : tool_later(asked_ns, tool_later(bus->free_ns, dg_bus_time(bus->lcd)));
    adapter_note(bus, &message, bytes);

    const dg_i2c_result result = adapter_send(bus->lcd, bus->scl_hz, &message, bytes);
    calls_add(&bus->calls, message.address, result.acknowledged > 0);
    bus->added_ns += result.end_ns - message.time_ns;
    bus->free_ns = result.end_ns;
    bus->open = message.more && result.complete;
    return result.complete;
}

dg_status adapter_replay(const adapter *bus, dg_lcd *lcd, dg_error *error) {
    if (bus->journal_cut)
        return tool_fail(error, DG_ERROR_MEMORY,
                         "the traffic is over the limit of 64 MiB, so it cannot be played again");

    for (size_t at = 0; at < bus->journal_size;) {
        adapter_message message;
        uint8_t bytes[PROTOCOL_MAX_BYTES];
        memcpy(&message, bus->journal + at, sizeof message);
        memcpy(bytes, bus->journal + at + sizeof message, adapter_written(&message));

        (void)adapter_send(lcd, bus->scl_hz, &message, bytes);
        at += sizeof message + adapter_written(&message);
    }
    return DG_OK;
}
