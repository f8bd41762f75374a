/* dotglass-avr */
#include "frontends/avr/explain.h"
#include "frontends/avr/view.h"
#include "frontends/common/run.h"
#include "frontends/live/live.h"

#define MAIN_RUN_NS (2000 * TOOL_MS)
#define MAIN_LOOK_NS TOOL_MS

// clang-format off
static const char main_help[] =
    "Usage: dotglass-avr FIRMWARE.elf|.hex|SKETCH|PROJECT [OPTION]...\n"
    "Runs unmodified AVR or Arduino firmware against an emulated module. For a sketch or a\n"
    "PlatformIO project, it takes what was built there. UART output goes to standard error.\n"
    "\n"
    "      --board " BOARD_NAMES "   sets the MCU and clock, and allows Arduino pin numbers\n"
    "      --mcu NAME       as avr-gcc has it; an ELF file names its own\n"
    "      --freq HZ        the CPU clock\n"
    "      --wire LCD=MCU,...   or LCD=GND; with --board, it adds to " BOARD_TUTORIAL_WIRING "\n"
    "      --shield keypad  the LCD keypad shield, with the keys select, left, up, down and right\n"
    "      --i2c ADDRESS    an I2C backpack on the TWI bus\n"
    TOOL_MODULE_HELP
    "      --input PIN=LEVEL@TIME,...   0, 1 or a voltage, as in A0=2.5V@1s; or tap a key: up@1s\n"
    "      --key KEY=PIN[=VOLTAGE],...   in the window, hold a pin low or at that voltage\n"
    "      --uart TEXT@TIME   serial input, with \\n, \\r and \\xNN\n"
    "      --uart-file FILE   the same from a file, or - for standard input\n"
    "      --eeprom FILE    its contents, as Intel HEX or plain bytes\n"
    "      --for TIME       how long to run (2s; with --until, 10s)\n"
    RUN_HELP
    "\n"
    "Examples:\n"
    "  dotglass-avr Hello/Hello.ino --view\n"
    "  dotglass-avr menu.elf --shield keypad --input down@1s,select@1.5s --text\n"
    "  dotglass-avr sketch.hex --board nano --i2c 0x27 -m 20x4 --until Ready --text\n"
    "  dotglass-avr main.elf --mcu atmega328p --freq 16MHz -m 16x2 \\\n"
    "      --wire RS=PB4,E=PB3,D4=PD5,D5=PD4,D6=PD3,D7=PD2 --for 2s --text\n";
// clang-format on

typedef struct main_job {
    tool_run run;
    setup given;
    machine sim;
    avr_view view;
    uint64_t now_ns; /* how far the machine has run */
} main_job;

static dg_status main_show(main_job *job, dg_error *error) {
    tool_run *run = &job->run;
    const dg_status status = run_film(run, job->now_ns, error);
    if (!run->view) tool_on_progress(NULL, (uint32_t)(job->now_ns / (run->for_ns / 1000 + 1)));
    if (status != DG_OK || !run->view || job->now_ns % LIVE_FRAME_NS != 0) return status;

    const dg_status viewed = avr_view_update(&job->view, job->now_ns, error);
    if (job->view.closed) run->for_ns = job->now_ns;
    return viewed;
}

/* A window that waits for no text outlasts a crash, for the next build. */
static dg_status main_step(main_job *job, bool shown, dg_error *error) {
    machine *sim = &job->sim;
    if (machine_has_crashed(sim)) {
        mcu_halt_until(&sim->cpu, mcu_cycle_at(&sim->cpu, job->now_ns));
        return DG_OK;
    }

    const dg_status status = machine_run(sim, job->now_ns, error);
    const bool lingers = shown && job->run.view && job->run.until == NULL;
    if (!lingers || !machine_has_crashed(sim)) return status;

    (void)tool_trouble("%s", error->message);
    tool_note("the window stays, and waits for the next build");
    return DG_OK;
}

/* A trial is not `shown`: it has no film and no window. */
static dg_status main_play(main_job *job, bool shown, dg_error *error) {
    tool_run *run = &job->run;
    dg_status status = DG_OK;
    run->found = run->settled = false;

    for (job->now_ns = 0; status == DG_OK && job->now_ns < run->for_ns && !run->settled;) {
        job->now_ns = tool_earlier(job->now_ns + MAIN_LOOK_NS, run->for_ns);
        status = main_step(job, shown, error);
        (void)run_look(run, job->sim.lcd, job->now_ns);
        if (status == DG_OK && shown) status = main_show(job, error);
    }
    uart_end_line(&job->sim.serial);
    return status;
}

static dg_status main_trial(void *user, dg_corners *corners, const char *settings,
                            dg_error *error) {
    main_job *job = user;
    dg_lcd *lcd = run_open_lcd(&job->run, "", settings, error);
    if (lcd == NULL) return error->status;

    dg_corners_watch(corners, lcd);
    job->given.plan.quiet = true;
    dg_status status = machine_start(&job->sim, &job->given.plan, lcd, error);
    if (status == DG_OK) status = main_play(job, false, error);

    dg_corners_finish(corners);
    machine_stop(&job->sim);
    dg_free(lcd);
    return status;
}

static dg_status main_prepare(main_job *job, dg_lcd *lcd, dg_error *error) {
    tool_output *output = &job->run.output;
    dg_status status = setup_plan(&job->given, lcd, job->run.view, &output->read, error);
    if (status == DG_OK) status = files_guard(&output->read, output->record, error);
    if (status == DG_OK) status = output_attach(output, lcd, error);
    if (status == DG_OK) status = machine_start(&job->sim, &job->given.plan, lcd, error);
    if (status == DG_OK && job->run.view)
        status = avr_view_open(&job->view, &job->given, &job->sim, output->glass, error);
    return status;
}

static void main_explain(main_job *job, const explain_facts *facts, dg_lcd *lcd, uint64_t now_ns) {
    const bool blank = run_is_blank(lcd, now_ns);
    explain_loose_ends(facts, &job->given.plan, lcd);
    if (blank || (job->run.until != NULL && !job->run.found)) explain_sleep(facts);
    if (!blank) return;

    dg_lcd *spare = run_open_lcd(&job->run, "", "", NULL);
    if (dg_diagnostic_count(lcd, DG_DIAG_NO_TRAFFIC) > 0 && dg_module_of(lcd)->bus != DG_BUS_I2C)
        tool_note("no instruction reached the module");
    if (spare != NULL) explain_blank(facts, &job->given.plan, spare, now_ns);
    dg_free(spare);
}

static tool_exit main_run_on(main_job *job, dg_lcd *lcd) {
    dg_error error;
    /* The screen at a crash is worth seeing. */
    const tool_exit played =
        main_play(job, true, &error) == DG_OK ? TOOL_OK : tool_trouble("%s", error.message);
    const uint64_t now_ns = job->sim.cpu.avr != NULL
                                ? tool_earlier(mcu_now_ns(&job->sim.cpu), job->run.for_ns)
                                : job->now_ns;
    const bool failed = played != TOOL_OK || machine_has_crashed(&job->sim);
    if (run_finish(&job->run, now_ns) != TOOL_OK || failed) return TOOL_TROUBLE;

    /* What follows runs machines of its own. */
    const explain_facts facts = explain_gather(&job->sim);
    live_close();
    machine_stop(&job->sim);
    main_explain(job, &facts, lcd, now_ns);
    return run_judge(&job->run, now_ns, main_trial, job, false);
}

static tool_exit main_run(main_job *job) {
    dg_error error;
    dg_lcd *lcd = run_open_lcd(&job->run, "", "", &error);
    const tool_exit status = lcd != NULL && main_prepare(job, lcd, &error) == DG_OK
                                 ? main_run_on(job, lcd)
                                 : tool_trouble("%s", error.message);

    live_close();
    machine_stop(&job->sim);
    typed_close(&job->given.typing);
    output_release(&job->run.output);
    dg_free(lcd);
    return status;
}

static tool_exit main_start(char **argv) {
    static main_job job;
    setup *given = &job.given;
    const tool_option options[] = {
        RUN_OPTIONS(job.run),
        {"board", 0, TOOL_TEXT, &given->board_name},
        {"shield", 0, TOOL_TEXT, &given->shield},
        {"mcu", 0, TOOL_TEXT, &given->mcu},
        {"freq", 0, TOOL_FREQUENCY, &given->hz},
        {"wire", 0, TOOL_ITEMS, &given->wire_list},
        {"input", 0, TOOL_ITEMS, &given->input_list},
        {"key", 0, TOOL_ITEMS, &given->key_list},
        {"uart", 0, TOOL_TEXTS, &given->uart_texts},
        {"uart-file", 0, TOOL_TEXT, &given->uart_path},
        {"eeprom", 0, TOOL_TEXT, &given->eeprom_path},
    };
    tool_arguments arguments;
    run_start(&job.run);
    tool_exit status = tool_parse(argv, options, TOOL_COUNT(options), main_help, &arguments);
    if (status != TOOL_OK || arguments.done) return status;
    if (arguments.count != 1) return tool_trouble("give one FIRMWARE file or sketch; see --help");
    if (given->key_list.text[0] != '\0' && !job.run.view) return tool_trouble("--key needs --view");

    given->path = arguments.words[0];
    status = run_check_options(&job.run);
    if (job.run.for_ns == DG_NEVER && !job.run.view) job.run.for_ns = MAIN_RUN_NS;
    return status == TOOL_OK ? main_run(&job) : status;
}

int main(int argc, char **argv) {
    tool_start("dotglass-avr");
    return tool_finish(main_start(argv + (argc > 0)));
}
