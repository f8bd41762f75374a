/* I2C for a host that has no pins. */
#include "emu/bus/i2c.h"
#include "lib/core/lcd.h"

/* From 1; or 0 if nobody acknowledges. */
static uint8_t transfer_find(const dg_lcd *lcd, uint8_t address, bool read) {
    for (uint8_t i = 0; i < lcd->board.bridge_count && !lcd->context.off; i++) {
        const dg_bridge *bridge = lcd->board.harnesses[i].bridge;
        if (bridge->device.port->kind == DG_BUS_I2C && dg_target_answers(bridge, address, read))
            return i + 1U;
    }
    return 0;
}

static dg_bridge *transfer_bridge(const dg_lcd *lcd, uint8_t target) {
    return lcd->board.harnesses[target - 1].bridge;
}

static bool transfer_is_framed(const dg_bridge *bridge) {
    return bridge->part->target.start != NULL;
}

bool dg_i2c_start(dg_lcd *lcd, uint64_t now_ns, uint8_t address, bool read) {
    const uint8_t target = transfer_find(lcd, address, read);
    if (target == 0) return false;

    dg_bridge *bridge = transfer_bridge(lcd, target);
    if (!transfer_is_framed(bridge)) return true;

    dg_lcd_begin_transfer(lcd, now_ns);
    (void)dg_target_start(bridge, address, read);
    lcd->open_target = target;
    lcd->open_address = address;
    dg_lcd_tell_access(
        lcd, (dg_access){.kind = DG_ACCESS_I2C_START, .select = read, .address = address});
    return true;
}

void dg_i2c_check_clock(dg_lcd *lcd, uint64_t now_ns, uint8_t address, uint32_t clock_hz) {
    const uint8_t target = transfer_find(lcd, address, false);
    if (target != 0 && clock_hz != 0)
        dg_target_check_period(transfer_bridge(lcd, target), now_ns, dg_time_of(1, clock_hz));
}

static void transfer_stop_all(const dg_lcd *lcd) {
    for (uint8_t i = 0; i < lcd->board.bridge_count; i++)
        dg_target_stop(lcd->board.harnesses[i].bridge);
}

void dg_i2c_stop(dg_lcd *lcd, uint64_t now_ns) {
    if (lcd->open_target == 0) return;

    dg_lcd_begin_transfer(lcd, now_ns);
    transfer_stop_all(lcd);
    lcd->open_target = 0;
    dg_lcd_tell_access(lcd, (dg_access){.kind = DG_ACCESS_I2C_STOP, .address = lcd->open_address});
}

static bool transfer_byte(dg_lcd *lcd, uint64_t now_ns, uint8_t address, bool read, uint8_t *data) {
    const bool within = lcd->open_target != 0 && lcd->open_address == address && !lcd->context.off;
    const uint8_t target = within ? lcd->open_target : transfer_find(lcd, address, read);
    if (target == 0) return false;

    dg_bridge *bridge = transfer_bridge(lcd, target);
    dg_lcd_begin_transfer(lcd, now_ns);
    if (!within) (void)dg_target_start(bridge, address, read);

    if (read) *data = bridge->device.gate.read(&bridge->device.gate, lcd->now_ns, false);
    const bool acknowledged = read || dg_target_write(bridge, lcd->now_ns, *data);
    if (!within) transfer_stop_all(lcd);

    dg_lcd_tell_access(lcd, (dg_access){.kind = read ? DG_ACCESS_I2C_READ : DG_ACCESS_I2C_WRITE,
                                        .select = within,
                                        .data = *data,
                                        .address = address});
    return acknowledged;
}

bool dg_i2c_write(dg_lcd *lcd, uint64_t now_ns, uint8_t address, uint8_t data) {
    return transfer_byte(lcd, now_ns, address, false, &data);
}

bool dg_i2c_read(dg_lcd *lcd, uint64_t now_ns, uint8_t address, uint8_t *data) {
    return transfer_byte(lcd, now_ns, address, true, data);
}

typedef struct transfer_job {
    dg_lcd *lcd;
    const dg_i2c_message *message;
    uint64_t start_ns, clocks;
    uint32_t hz;
    dg_i2c_result result;
} transfer_job;

static uint64_t transfer_after(transfer_job *job, uint64_t clocks) {
    job->clocks += clocks;
    return dg_later(job->start_ns, dg_time_of(job->clocks, job->hz));
}

static bool transfer_count(transfer_job *job, bool acknowledged) {
    job->result.acknowledged += acknowledged;
    return job->result.complete = acknowledged;
}

/* A START takes one clock. */
static bool transfer_address(transfer_job *job, bool read) {
    const uint8_t address = job->message->address;
    const uint64_t now_ns = transfer_after(job, 1 + DG_I2C_BYTE_CLOCKS);
    dg_i2c_check_clock(job->lcd, now_ns, address, job->hz);
    return transfer_count(job, dg_i2c_start(job->lcd, now_ns, address, read));
}

dg_i2c_result dg_i2c_transfer(dg_lcd *lcd, uint64_t now_ns, const dg_i2c_message *message) {
    const uint32_t hz = message->clock_hz != 0 ? message->clock_hz : DG_I2C_USUAL_HZ;
    transfer_job job = {.lcd = lcd, .message = message, .start_ns = now_ns, .hz = hz};
    const bool writes = message->out_count > 0 || message->in_count == 0;
    bool going = !writes || transfer_address(&job, false);

    for (size_t i = 0; going && i < message->out_count; i++)
        going = transfer_count(&job, dg_i2c_write(lcd, transfer_after(&job, DG_I2C_BYTE_CLOCKS),
                                                  message->address, message->out[i]));

    /* A byte is sampled at the acknowledge before it. */
    going = going && message->in_count > 0 && transfer_address(&job, true);
    for (size_t i = 0; going && i < message->in_count; i++) {
        (void)dg_i2c_read(lcd, transfer_after(&job, 0), message->address, &message->in[i]);
        (void)transfer_after(&job, DG_I2C_BYTE_CLOCKS);
    }

    const bool stops = !message->no_stop || !job.result.complete;
    job.result.end_ns = transfer_after(&job, stops);
    if (stops) dg_i2c_stop(lcd, job.result.end_ns);
    return job.result;
}
