#include "emu/chip/limits.h"

const dg_limit dg_limit_data_setup = {DG_DIAG_DATA_SETUP, "data set-up before the latching edge"};
const dg_limit dg_limit_data_hold = {DG_DIAG_DATA_HOLD, "data hold after the latching edge"};
const dg_limit dg_limit_recovery = {DG_DIAG_CYCLE_TIME, "recovery after the last instruction"};

static void limits_report(const dg_device *device, uint64_t now_ns, const dg_limit *limit,
                          uint64_t measured_ns, uint64_t required_ns) {
    const dg_diagnostic found = {.id = limit->id,
                                 .time_ns = now_ns,
                                 .measured_ns = measured_ns,
                                 .required_ns = required_ns,
                                 .subject = limit->subject};
    dg_report(device, found, "%s: %T; the %s needs at %s %T", limit->subject, measured_ns,
              device->name, measured_ns < required_ns ? "least" : "most", required_ns);
}

void dg_bus_too_short(const dg_device *device, uint64_t now_ns, const dg_limit *limit,
                      uint64_t measured_ns, uint32_t least_ns) {
    const dg_context *context = device->context;
    if (context->timed && measured_ns + context->edge_slack_ns < least_ns)
        limits_report(device, now_ns, limit, measured_ns, least_ns);
}

void dg_bus_at_most(const dg_device *device, uint64_t now_ns, const dg_limit *limit,
                    uint64_t since_ns, uint32_t most_ns) {
    const dg_context *context = device->context;
    const bool applies = most_ns != 0 && context->timed && since_ns != DG_LONG_AGO;
    if (applies && now_ns - since_ns > (uint64_t)most_ns + context->edge_slack_ns)
        limits_report(device, now_ns, limit, now_ns - since_ns, most_ns);
}

void dg_bus_moved(const dg_device *device, uint64_t now_ns, const dg_limit *limit) {
    if (device->context->timed && !device->bus.inherited)
        DG_REPORT(device, limit->id, now_ns, limit->subject, "%s", limit->subject);
}
