#include "tests/support/rig.h"

dg_lcd *lcd;
uint64_t now;
dg_pins pins;
uint32_t reports;
dg_diagnostic report;
dg_error error;
const dg_playback *playback;
char notices[8192];

static dg_player *rig_player;
static struct {
    uint64_t at_ns;
    dg_pins mask, levels;
} rig_plan[64];
static size_t rig_planned;

static void rig_on_diagnostic(void *user, const dg_diagnostic *diagnostic) {
    static char message[640];
    (void)user;
    (void)snprintf(message, sizeof message, "%s", diagnostic->message);
    report = *diagnostic;
    report.message = message;
    reports++;
}

static dg_status rig_adopt(void *user, dg_lcd *made, dg_error *unused) {
    (void)user;
    (void)unused;
    lcd = made;
    pins = dg_idle_pins(lcd);
    dg_on_diagnostic(lcd, rig_on_diagnostic, NULL);
    return DG_OK;
}

int rig_stop(void **state) {
    (void)state;
    if (rig_player == NULL) dg_free(lcd);
    dg_player_close(rig_player);
    rig_player = NULL;
    lcd = NULL;
    now = reports = 0;
    notices[0] = error.message[0] = '\0';
    return 0;
}

void power(const char *module, const char *settings) {
    (void)rig_stop(NULL);
    dg_lcd *made = dg_open(module, settings, &error);
    if (made == NULL) fail_msg("%s", error.message);
    (void)rig_adopt(NULL, made, NULL);
}

void start(const char *module, const char *settings) {
    power(module, settings);
    dg_host_init(lcd, &now, DG_WIDTH_FULL);
}

static void rig_send(const char *bytes, void (*send)(dg_lcd *, uint64_t *, uint8_t)) {
    for (char *end; *bytes != '\0'; bytes = end) send(lcd, &now, (uint8_t)strtoul(bytes, &end, 16));
}

void cmd(const char *bytes) {
    rig_send(bytes, dg_host_command);
}

void data(const char *bytes) {
    rig_send(bytes, dg_host_data);
}

void text(const char *codes) {
    while (*codes != '\0') dg_host_data(lcd, &now, (uint8_t)*codes++);
}

void ready(void) {
    now = dg_ready_at(lcd, now);
}

void put(bool select, uint8_t levels) {
    ready();
    dg_write(lcd, now, select, levels);
}

uint8_t get(bool select) {
    ready();
    return dg_read(lcd, now, select);
}

uint32_t address(void) {
    return dg_address(lcd, dg_selected(lcd));
}

uint32_t reg(const char *name) {
    uint32_t value = 0;
    const char *found;
    for (size_t i = 0; (found = dg_register(lcd, dg_selected(lcd), i, &value)) != NULL; i++) {
        if (strcmp(found, name) == 0) return value;
    }
    fail_msg("no register %s", name);
    return 0;
}

int ram(size_t memory, uint32_t wanted) {
    dg_byte byte;
    for (size_t offset = 0; dg_peek(lcd, dg_selected(lcd), memory, offset, &byte); offset++) {
        if (byte.address == wanted) return byte.value;
    }
    return -1;
}

const char *cell(uint16_t row, uint16_t column) {
    static char rows[40];
    const dg_frame *frame = dg_frame_at(lcd, now);
    for (size_t y = 0; y < frame->cell_height; y++) {
        const uint8_t *dots = frame->dots + ((size_t)row * frame->cell_height + y) * frame->width +
                              (size_t)column * 5;
        (void)snprintf(rows + 3 * y, 4, "%02X ",
                       (dots[0] << 4 | dots[1] << 3 | dots[2] << 2 | dots[3] << 1 | dots[4]) &
                           0x1F);
    }
    rows[3 * frame->cell_height - 1] = '\0';
    return rows;
}

uint8_t column_byte(uint16_t x, uint16_t top) {
    const dg_frame *frame = dg_frame_at(lcd, now);
    uint8_t byte = 0;
    for (size_t bit = 0; bit < 8; bit++) byte |= frame->dots[(top + bit) * frame->width + x] << bit;
    return byte;
}

uint8_t row_byte(uint16_t left, uint16_t y) {
    const dg_frame *frame = dg_frame_at(lcd, now);
    uint8_t byte = 0;
    for (size_t x = left; x < left + 8U; x++)
        byte = (uint8_t)(byte << 1 | frame->dots[(size_t)y * frame->width + x]);
    return byte;
}

size_t lit_dots(void) {
    const dg_frame *frame = dg_frame_at(lcd, now);
    size_t count = 0;
    for (size_t i = 0; i < (size_t)frame->width * frame->height; i++) count += frame->dots[i];
    return count;
}

dg_pins pin(uint64_t after_ns, dg_pins mask, dg_pins levels) {
    now += after_ns;
    pins = (pins & ~mask) | (levels & mask);
    return dg_drive(lcd, now, pins);
}

void plan(uint64_t at_ns, dg_pins mask, dg_pins levels) {
    size_t i = rig_planned++;
    for (; i > 0 && rig_plan[i - 1].at_ns > at_ns; i--) rig_plan[i] = rig_plan[i - 1];
    rig_plan[i].at_ns = at_ns;
    rig_plan[i].mask = mask;
    rig_plan[i].levels = levels;
}

void play_plan(void) {
    const uint64_t origin_ns = now;
    for (size_t i = 0; i < rig_planned; i++) {
        pins = (pins & ~rig_plan[i].mask) | (rig_plan[i].levels & rig_plan[i].mask);
        now = origin_ns + rig_plan[i].at_ns;
        if (i + 1 == rig_planned || rig_plan[i + 1].at_ns != rig_plan[i].at_ns)
            (void)dg_drive(lcd, now, pins);
    }
    rig_planned = 0;
}

void on_notice(void *user, dg_notice_kind kind, const char *message) {
    static const char *const kinds[] = {"note", "failure", "updated"};
    (void)user;
    (void)snprintf(notices + strlen(notices), sizeof notices - strlen(notices), "%s: %s\n",
                   kinds[kind], message);
}

dg_status play_file(const char *path, dg_player_options options, uint64_t until_ns) {
    (void)rig_stop(NULL);
    options.size = sizeof options;
    options.on_lcd = rig_adopt;
    options.on_notice = on_notice;
    rig_player = dg_player_open(path, &options, &error);
    if (rig_player == NULL) {
        lcd = NULL;
        return error.status;
    }
    playback = dg_player_state(rig_player);
    const dg_status status = dg_player_run(rig_player, until_ns, &error);
    now = playback->time_ns;
    return status;
}

dg_status play(const char *content) {
    write_text("input", content);
    return play_file("input", (dg_player_options){0}, DG_NEVER);
}

void assert_contains_at(const char *whole, const char *part, const char *file, int line) {
    if (strstr(whole, part) != NULL) return;
    print_error("\"%s\" is not in \"%s\"\n", part, whole);
    _fail(file, line);
}
