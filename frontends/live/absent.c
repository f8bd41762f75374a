#include "frontends/live/live.h"

dg_status live_open(dg_lcd *lcd, dg_glass *glass, const char *title, dg_error *error) {
    (void)lcd;
    (void)glass;
    return live_add_key(title, error);
}

void live_close(void) {
}

dg_status live_add_key(const char *name, dg_error *error) {
    (void)name;
    return tool_fail(error, DG_ERROR_IO, "this build has no SDL2, so it has no --view");
}

bool live_key_is_down(size_t key) {
    (void)key;
    return false;
}

bool live_update(uint64_t now_ns, bool paced) {
    (void)now_ns;
    (void)paced;
    return false;
}
