/* record MODULE SETTINGS RECORDING PICTURE: a start-up and five data bytes. */
#include <dotglass/io.h>

int main(int argc, char **argv) {
    uint64_t now_ns = 0;
    dg_lcd *lcd = argc == 5 ? dg_new(argv[1], argv[2]) : NULL;
    dg_recorder *recorder = lcd != NULL ? dg_recorder_start(lcd, argv[3], NULL) : NULL;
    if (recorder == NULL) return 2;
    dg_host_init(lcd, &now_ns, DG_WIDTH_FULL);
    if (dg_module_of(lcd)->columns == 0) dg_host_command(lcd, &now_ns, 0x5C);
    for (const char *text = "Hello"; *text != '\0'; text++)
        dg_host_data(lcd, &now_ns, (uint8_t)*text);
    const bool saved = dg_recorder_finish(recorder, now_ns + 1000, NULL) == DG_OK &&
                       dg_save_flat(lcd, now_ns, argv[4], 4, NULL) == DG_OK;
    dg_free(lcd);
    return !saved;
}
