#include "frontends/avr/setup.h"

#include "frontends/common/run.h"
#include "lib/text/names.h"

enum { SETUP_LEAST_HZ = 1000, SETUP_MOST_HZ = 100000000, SETUP_TEXT_SIZE = 1024 };

static dg_status setup_load(const setup *self, const char *path, firmware *image, dg_error *error) {
    const dg_status status = firmware_load(image, path, error);
    return status == DG_OK && self->eeprom_path != NULL
               ? firmware_load_eeprom(image, self->eeprom_path, error)
               : status;
}

static dg_status setup_choose_board(setup *self, dg_error *error) {
    inputs *world = &self->world;
    if (self->board_name != NULL && (self->named_board = board_find(self->board_name)) == NULL)
        return tool_fail(error, DG_ERROR_ARGUMENT, "unknown board '%s'; there are " BOARD_NAMES,
                         self->board_name);
    if (self->shield != NULL && !dg_same_name(self->shield, "keypad"))
        return tool_fail(error, DG_ERROR_ARGUMENT, "unknown shield '%s'; there is keypad",
                         self->shield);
    if (sketch_find(&self->source, self->path, self->named_board, error) != DG_OK)
        return error->status;

    world->keypad = self->shield != NULL;
    world->board = self->named_board != NULL ? self->named_board : self->source.board;
    if (world->board == NULL && world->keypad) world->board = board_find("uno");
    return DG_OK;
}

static dg_status setup_check_mcu(const char *path, const char *built_for, const char *mcu_name,
                                 dg_error *error) {
    if (built_for[0] == '\0' || layout_same_mcu(mcu_name, built_for)) return DG_OK;

    return tool_fail(error, DG_ERROR_ARGUMENT, "%s was built for the %s, not for the MCU '%s'",
                     path, built_for, mcu_name);
}

static dg_status setup_choose_mcu(setup *self, dg_error *error) {
    const board_kind *board = self->world.board;
    const char *built_for = self->image.mcu;
    const char *path = self->source.firmware;
    const char *mcu_name = self->mcu;
    if (mcu_name == NULL) mcu_name = board != NULL ? board->mcu : built_for;
    const uint64_t hz = self->hz == 0 && board != NULL ? board->hz : self->hz;

    if (mcu_name[0] == '\0')
        return tool_fail(error, DG_ERROR_ARGUMENT,
                         "%s does not say which MCU it is for; give --mcu or --board", path);
    if (setup_check_mcu(path, built_for, mcu_name, error) != DG_OK) return error->status;
    if (hz == 0)
        return tool_fail(error, DG_ERROR_ARGUMENT, "give the CPU clock with --freq or --board");
    if (hz < SETUP_LEAST_HZ || hz > SETUP_MOST_HZ)
        return tool_fail(error, DG_ERROR_ARGUMENT,
                         "--freq takes 1kHz to 100MHz, such as 16MHz, not %" PRIu64 " Hz", hz);

    self->plan.mcu = mcu_name;
    self->plan.hz = (uint32_t)hz;
    return DG_OK;
}

/* An I2C module hangs on the pins of the TWI, where software can reach it too. */
static void setup_usual_wires(const setup *self, const dg_lcd *lcd, char *list, size_t size) {
    const mcu_layout *layout = layout_find(self->plan.mcu);
    list[0] = '\0';

    if (dg_module_of(lcd)->bus == DG_BUS_I2C && layout->sda != NULL)
        (void)snprintf(list, size, "SDA=P%s,SCL=P%s", layout->sda, layout->scl);
    else if (self->world.board != NULL && wires_may_be_four(lcd))
        (void)snprintf(list, size, "%s",
                       self->world.keypad ? BOARD_KEYPAD_WIRING : BOARD_TUTORIAL_WIRING);
}

static dg_status setup_wire(setup *self, const dg_lcd *lcd, dg_error *error) {
    char usual[SETUP_TEXT_SIZE];
    setup_usual_wires(self, lcd, usual, sizeof usual);
    wires_start(&self->wiring, lcd);

    dg_status status =
        wires_add(&self->wiring, self->world.board, lcd, self->wire_list.text, false, error);
    if (status == DG_OK)
        status = wires_add(&self->wiring, self->world.board, lcd, usual, true, error);

    /* The TWI of an MCU whose pins are not known needs no wires. */
    const bool may_lack = dg_module_of(lcd)->bus == DG_BUS_I2C && self->wiring.named == 0;
    return status == DG_OK && !may_lack ? wires_check(&self->wiring, lcd, error) : status;
}

static bool setup_has_setting(const dg_lcd *lcd, const char *pair) {
    char settings[SETUP_TEXT_SIZE];
    (void)dg_settings_text(lcd, settings, sizeof settings);
    return strstr(settings, pair) != NULL;
}

dg_status setup_plan(setup *self, const dg_lcd *lcd, bool live, tool_files *read, dg_error *error) {
    self->plan = (machine_plan){.image = &self->image,
                                .wiring = &self->wiring,
                                .world = &self->world,
                                .typing = &self->typing};
    self->world.module_has_buttons = run_has_buttons(lcd);

    dg_status status = setup_choose_board(self, error);
    if (status == DG_OK) status = setup_load(self, self->source.firmware, &self->image, error);
    if (status == DG_OK) status = setup_choose_mcu(self, error);
    if (status == DG_OK) status = setup_wire(self, lcd, error);
    if (status == DG_OK)
        status = inputs_parse(&self->world, self->input_list.text, self->key_list.text, error);
    if (status == DG_OK)
        status = typed_open(&self->typing, &self->uart_texts, self->uart_path, live, error);

    const char *paths[] = {self->source.firmware, self->eeprom_path, self->uart_path};
    for (size_t i = 0; i < TOOL_COUNT(paths); i++) {
        if (paths[i] != NULL) files_add(read, paths[i]);
    }
    if (self->world.board != NULL && setup_has_setting(lcd, "power=cold"))
        self->plan.start_ns = BOARD_START_NS;
    return status;
}

dg_status setup_reload(setup *self, dg_error *error) {
    static firmware image;
    sketch source;
    dg_status status = sketch_find(&source, self->path, self->named_board, error);
    if (status == DG_OK) status = setup_load(self, source.firmware, &image, error);
    if (status != DG_OK) return status;

    /* A HEX file does not name its MCU, but its place may. */
    const bool by_place = image.mcu[0] == '\0' && source.board != NULL && self->mcu == NULL;
    status = setup_check_mcu(source.firmware, by_place ? source.board->mcu : image.mcu,
                             self->plan.mcu, error);
    if (status != DG_OK) return status;

    /* The plan may have the MCU's name from the image. */
    memcpy(image.mcu, self->image.mcu, sizeof image.mcu);
    self->image = image;
    self->source = source;
    return DG_OK;
}
