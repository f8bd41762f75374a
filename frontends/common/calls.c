#include "frontends/common/calls.h"

enum { CALLS_LISTED = 8 };

void calls_add(tool_calls *calls, uint8_t address, bool answered) {
    calls->called[address % CALLS_ADDRESSES] = true;
    calls->answered |= answered;
}

bool calls_explain(const tool_calls *calls, const dg_lcd *lcd, const char *host) {
    char list[CALLS_LISTED * sizeof ", 00"] = "";
    unsigned first = 0;
    size_t count = 0;
    for (unsigned address = 0; address < CALLS_ADDRESSES; address++) {
        if (!calls->called[address] || ++count > CALLS_LISTED) continue;

        if (count == 1) first = address;
        (void)snprintf(list + strlen(list), sizeof list - strlen(list),
                       count > 1 ? ", %02X" : "%02X", address);
    }
    if (count == 0 || calls->answered) return false;

    const dg_module *module = dg_module_of(lcd);
    const char *more = count > CALLS_LISTED ? " and more" : "";
    if (module->bus == DG_BUS_I2C)
        tool_note("the %s sent nothing to the I2C address %02X; it called %s%s, so try --i2c %02X",
                  host, module->i2c_address, list, more, first);
    else
        tool_note("the %s called the I2C address %s%s, and this module has no I2C; try --i2c %02X",
                  host, list, more, first);
    return true;
}
