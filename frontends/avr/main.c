/* dotglass-avr */
#include "frontends/avr/live.h"
#include "frontends/common/corners.h"
#include "lib/text/names.h"

#define MAIN_RUN_NS (2000 * TOOL_MS)
#define MAIN_SEARCH_NS (10000 * TOOL_MS)
#define MAIN_LOOK_NS TOOL_MS
#define MAIN_VIEW_NS (20 * TOOL_MS)

static const char main_help[] =
    "Usage: dotglass-avr FIRMWARE.elf|.hex [OPTION]...\n"
    "Runs unmodified AVR or Arduino firmware against an emulated module. UART output goes to\n"
    "standard error.\n"
    "\n"
    "      --board uno|nano|mega   sets the MCU and clock, and allows Arduino pin numbers\n"
    "      --mcu NAME       as avr-gcc has it; an ELF file names its own\n"
    "      --freq HZ        the CPU clock\n"
    "      --wire LCD=MCU,...   with --board, the default is " BOARD_TUTORIAL_WIRING "\n"
    "      --i2c ADDRESS    an I2C backpack on the TWI bus\n" TOOL_MODULE_HELP
    "      --for TIME       how long to run (2s; with --until, 10s)\n"
    "      --until TEXT     stop when a row shows it; exit with 1 if none does\n"
    "      --input PIN=LEVEL@TIME,...   drive an input pin\n"
    "      --view           a live window\n"
    "      --key KEY=PIN,...   in the window, hold a pin low while a key is down\n"
    "      --record FILE    the bus, as a script or a .vcd\n"
    "      --golden PNG     compare the screen; with --update, --mask and --out as in `dotglass "
    "check`\n" OUTPUT_HELP "\n"
    "Examples:\n"
    "  dotglass-avr sketch.elf --board uno --view\n"
    "  dotglass-avr sketch.hex --board nano --i2c 0x27 -m 20x4 --until Ready --text\n"
    "  dotglass-avr main.elf --mcu atmega328p --freq 16MHz -m 16x2 \\\n"
    "      --wire RS=PB4,E=PB3,D4=PD5,D5=PD4,D6=PD3,D7=PD2 --for 2s --text\n";

typedef struct main_job {
    const char *path, *board_name, *i2c, *until, *golden_path;
    tool_input input;
    tool_list wires, inputs, keys, masks;
    uint64_t hz, for_ns;
    bool view;
    dg_golden_options golden;
    tool_output output;
    const board_kind *board;
    board_wiring wiring;
    firmware image;
    machine_plan plan;
    machine sim;
    bool found;  /* the --until text showed */
    bool failed; /* whatever the screen */
    bool kept;   /* an update was refused */
} main_job;

static dg_lcd *main_open_lcd(const main_job *job, const char *more, dg_error *error) {
    char settings[2 * sizeof(tool_list)];
    (void)snprintf(settings, sizeof settings, "%s%.40s %s %s",
                   job->i2c != NULL ? "interface=i2c i2c-address=" : "",
                   job->i2c != NULL ? job->i2c : "", job->input.settings.text, more);
    return dg_open(job->input.module != NULL ? job->input.module : "16x2", settings, error);
}

static bool main_shows(const dg_lcd *lcd, const char *wanted) {
    for (uint16_t row = 0; row < dg_module_of(lcd)->rows; row++) {
        char text[DG_ROW_TEXT_SIZE];
        (void)dg_row_text(lcd, row, text, sizeof text);
        if (strstr(text, wanted) != NULL) return true;
    }
    return false;
}

static uint64_t main_earlier(uint64_t a_ns, uint64_t b_ns) {
    return a_ns < b_ns ? a_ns : b_ns;
}

/* `output` is NULL in a trial, which has no film and no window. */
static dg_status main_play(main_job *job, tool_output *output, dg_error *error) {
    const bool view = job->view && output != NULL;
    dg_status status = DG_OK;
    job->found = false;
    for (uint64_t now_ns = 0; status == DG_OK && now_ns < job->for_ns && !job->found;) {
        now_ns = main_earlier(now_ns + MAIN_LOOK_NS, job->for_ns);
        status = machine_run(&job->sim, now_ns, error);
        job->found = job->until != NULL && main_shows(job->sim.lcd, job->until);
        while (status == DG_OK && output != NULL && output->next_frame_ns <= now_ns)
            status = output_film(output, error);
        if (output != NULL && !view)
            tool_on_progress(NULL, (uint32_t)(now_ns / (job->for_ns / 1000 + 1)));
        if (view && now_ns % MAIN_VIEW_NS == 0 && !live_update()) job->for_ns = now_ns;
    }
    uart_end_line(&job->sim.serial);
    return status;
}

static dg_status main_trial(void *user, dg_corners *corners, const char *settings,
                            dg_error *error) {
    main_job *job = user;
    dg_lcd *lcd = main_open_lcd(job, settings, error);
    if (lcd == NULL) return error->status;
    dg_corners_watch(corners, lcd);
    job->plan.quiet = true;
    dg_status status = machine_start(&job->sim, &job->plan, lcd, error);
    if (status == DG_OK) status = main_play(job, NULL, error);
    dg_corners_finish(corners);
    machine_stop(&job->sim);
    dg_free(lcd);
    return status;
}

/* An ATmega328 runs what was built for the 328P, and so on. */
static bool main_same_mcu(const char *a, const char *b) {
    char stems[2][32];
    for (size_t i = 0; i < 2; i++) {
        size_t length = (size_t)snprintf(stems[i], sizeof stems[i], "%.31s", i == 0 ? a : b);
        while (length > 0 && !dg_is_digit(stems[i][length - 1])) stems[i][--length] = '\0';
    }
    return dg_same_name(stems[0], stems[1]);
}

static dg_status main_choose_mcu(main_job *job, dg_error *error) {
    machine_plan *plan = &job->plan;
    const char *built_for = job->image.mcu;
    if (job->board_name != NULL && (job->board = board_find(job->board_name)) == NULL)
        return tool_fail(error, DG_ERROR_ARGUMENT,
                         "unknown board '%s'; there are uno, nano and mega", job->board_name);
    if (plan->mcu == NULL) plan->mcu = job->board != NULL ? job->board->mcu : built_for;
    if (job->hz == 0 && job->board != NULL) job->hz = job->board->hz;
    if (plan->mcu[0] == '\0')
        return tool_fail(error, DG_ERROR_ARGUMENT,
                         "%s does not say which MCU it is for; give --mcu or --board", job->path);
    if (built_for[0] != '\0' && !main_same_mcu(plan->mcu, built_for))
        return tool_fail(error, DG_ERROR_ARGUMENT, "%s was built for the %s, not for the MCU '%s'",
                         job->path, built_for, plan->mcu);
    if (job->hz == 0)
        return tool_fail(error, DG_ERROR_ARGUMENT, "give the CPU clock with --freq or --board");
    if (job->hz < 1000 || job->hz > 100000000)
        return tool_fail(error, DG_ERROR_ARGUMENT,
                         "--freq takes 1kHz to 100MHz, such as 16MHz, not %" PRIu64 " Hz", job->hz);
    plan->hz = (uint32_t)job->hz;
    return DG_OK;
}

static dg_status main_prepare(main_job *job, dg_lcd *lcd, dg_error *error) {
    const char *wires = job->wires.text;
    files_add(&job->output.read, job->path);
    job->plan.image = &job->image;
    job->plan.wiring = &job->wiring;
    job->plan.twi = dg_module_of(lcd)->bus == DG_BUS_I2C && wires[0] == '\0';
    dg_status status = firmware_load(&job->image, job->path, error);
    if (status == DG_OK) status = main_choose_mcu(job, error);
    if (wires[0] == '\0' && job->board != NULL && dg_module_of(lcd)->bus == DG_BUS_6800)
        wires = BOARD_TUTORIAL_WIRING;
    if (status == DG_OK && !job->plan.twi)
        status = board_parse_wires(&job->wiring, job->board, lcd, wires, error);
    if (status == DG_OK)
        status = board_parse_inputs(&job->wiring, job->board, job->inputs.text, error);
    if (status == DG_OK) status = board_parse_keys(&job->wiring, job->board, job->keys.text, error);
    if (status == DG_OK) status = output_attach(&job->output, lcd, error);
    if (status == DG_OK) status = machine_start(&job->sim, &job->plan, lcd, error);
    if (status == DG_OK && job->view)
        status = live_open(&job->sim, job->output.glass, job->path, error);
    return status;
}

static dg_status main_may_update(void *user, const char *path, dg_error *error) {
    main_job *job = user;
    (void)path;
    job->kept = true;
    return tool_permit_update(job->failed, error);
}

static void main_explain_silence(const main_job *job, const dg_lcd *lcd) {
    if (dg_bus_time(lcd) == 0 && job->plan.twi)
        tool_note("the firmware sent nothing to the I2C address %02X",
                  dg_module_of(lcd)->i2c_address);
    else if (dg_diagnostic_count(lcd, DG_DIAG_NO_TRAFFIC) > 0)
        tool_note("no instruction reached the module; check --wire, or give --i2c for a backpack");
}

static tool_exit main_judge(main_job *job, dg_lcd *lcd, uint64_t now_ns) {
    const tool_output *output = &job->output;
    const bool missed = job->until != NULL && !job->found;
    if (missed)
        (void)tool_trouble("'%s' did not appear within %.3f s", job->until, (double)now_ns / 1e9);
    main_explain_silence(job, lcd);

    const tool_exit corners =
        output->corners ? corners_report(main_trial, job, false, output) : TOOL_OK;
    if (corners == TOOL_TROUBLE) return corners;
    job->failed =
        missed || corners != TOOL_OK || log_run_failed(&output->log, NULL, output->strict);

    dg_error error;
    const dg_status golden =
        job->golden_path != NULL
            ? dg_golden_check(lcd, now_ns, job->golden_path, &job->golden, &error)
            : DG_OK;
    if (golden != DG_OK && golden != DG_ERROR_MISMATCH) return tool_trouble("%s", error.message);
    if (golden != DG_OK && !job->kept) tool_note("to accept this screen, add --update");
    return golden != DG_OK || job->failed ? TOOL_FAILED : TOOL_OK;
}

static tool_exit main_run(main_job *job) {
    dg_error error;
    dg_lcd *lcd = main_open_lcd(job, "", &error);
    tool_exit status = lcd != NULL && main_prepare(job, lcd, &error) == DG_OK
                           ? TOOL_OK
                           : tool_trouble("%s", error.message);
    uint64_t now_ns = 0;
    if (status == TOOL_OK) {
        /* The screen at a crash is worth seeing. */
        if (main_play(job, &job->output, &error) != DG_OK)
            status = tool_trouble("%s", error.message);
        now_ns = main_earlier(mcu_now_ns(&job->sim.cpu), job->for_ns);
        (void)dg_check_traffic(lcd, now_ns);
        dg_review(lcd, now_ns, true);
        if (output_finish(&job->output, now_ns, true, NULL, &error) != DG_OK)
            status = tool_trouble("%s", error.message);
    }

    /* The corners need the machine. */
    live_close();
    machine_stop(&job->sim);
    if (status == TOOL_OK) status = main_judge(job, lcd, now_ns);

    output_release(&job->output);
    dg_free(lcd);
    return status;
}

static tool_exit main_check_options(const main_job *job) {
    const char *outputs[] = {job->output.path, job->output.record, job->golden_path};
    if (job->keys.text[0] != '\0' && !job->view) return tool_trouble("--key needs --view");
    if (job->golden.update && job->golden_path == NULL)
        return tool_trouble("--update needs --golden");
    if (job->until != NULL && job->until[strspn(job->until, " ")] == '\0')
        return tool_trouble("--until takes some text, as a blank screen shows blanks already");

    for (size_t i = 0; i < TOOL_COUNT(outputs); i++) {
        const char *other = outputs[(i + 1) % TOOL_COUNT(outputs)];
        if (outputs[i] != NULL && other != NULL && files_same(outputs[i], other))
            return tool_trouble("%s: -o, --record and --golden each need a file of their own",
                                other);
    }
    return TOOL_OK;
}

static tool_exit main_start(char **argv) {
    static main_job job;
    const tool_option options[] = {
        TOOL_MODULE_OPTIONS(job.input),
        OUTPUT_OPTIONS(job.output),
        {"board", 0, TOOL_TEXT, &job.board_name},
        {"mcu", 0, TOOL_TEXT, &job.plan.mcu},
        {"freq", 0, TOOL_FREQUENCY, &job.hz},
        {"wire", 0, TOOL_ITEMS, &job.wires},
        {"i2c", 0, TOOL_TEXT, &job.i2c},
        {"for", 0, TOOL_TIME, &job.for_ns},
        {"until", 0, TOOL_TEXT, &job.until},
        {"input", 0, TOOL_ITEMS, &job.inputs},
        {"view", 0, TOOL_FLAG, &job.view},
        {"key", 0, TOOL_ITEMS, &job.keys},
        {"record", 0, TOOL_TEXT, &job.output.record},
        {"golden", 0, TOOL_TEXT, &job.golden_path},
        {"update", 0, TOOL_FLAG, &job.golden.update},
        {"mask", 0, TOOL_WORDS, &job.masks},
        {"out", 0, TOOL_TEXT, &job.golden.out_dir},
    };
    tool_arguments arguments;
    job.for_ns = DG_NEVER;
    job.golden = (dg_golden_options){.size = sizeof job.golden,
                                     .masks = job.masks.text,
                                     .on_notice = tool_on_notice,
                                     .may_update = main_may_update,
                                     .user = &job};
    tool_exit status = tool_parse(argv, options, TOOL_COUNT(options), main_help, &arguments);
    if (status != TOOL_OK || arguments.done) return status;
    if (arguments.count != 1) return tool_trouble("give one FIRMWARE file; see --help");
    job.path = arguments.words[0];
    if (job.for_ns == DG_NEVER && !job.view)
        job.for_ns = job.until != NULL ? MAIN_SEARCH_NS : MAIN_RUN_NS;

    status = main_check_options(&job);
    if (status == TOOL_OK) status = output_check_options(&job.output);
    return status == TOOL_OK ? main_run(&job) : status;
}

int main(int argc, char **argv) {
    tool_start("dotglass-avr");
    return tool_finish(main_start(argv + (argc > 0)));
}
