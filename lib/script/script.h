/* Scripts: words.c splits a line, statements.c and expect.c act on it, and script.c keeps time. */
#ifndef DG_SCRIPT_SCRIPT_H
#define DG_SCRIPT_SCRIPT_H

#include "lib/golden/golden.h"
#include "lib/io/input.h"

enum { SCRIPT_MAX_BYTES = 1000000, SCRIPT_MAX_SETTINGS = 256, SCRIPT_MAX_IDS = 64 };

/* What takes time waits here, so that playing can stop anywhere within a statement. */
typedef enum script_job_kind {
    SCRIPT_COMMAND,
    SCRIPT_DATA,
    SCRIPT_I2C,
    SCRIPT_INIT,
    SCRIPT_GOTO,
    SCRIPT_SELECT
} script_job_kind;

typedef struct script_job {
    script_job_kind kind;
    uint32_t count, done;
    uint8_t value, place; /* a byte and an I2C address; a width; or a row and a column */
} script_job;

typedef struct script_pins {
    dg_pins levels, undriven, unknown;
} script_pins;

typedef struct dg_script {
    dg_input *input;
    dg_lcd *lcd;
    char *rest; /* of the present line */
    uint64_t now_ns;
    uint64_t i2c_free_ns; /* when the first byte of another transfer can have come */
    script_pins pins;
    uint64_t statements;
    uint32_t i2c_hz; /* 0 until `i2c clock` */
    bool i2c_open,
        i2c_going;     /* by `i2c start`; and the statement's bytes are acknowledged so far */
    bool hand_written; /* not a recording, whose times are exact */
    script_job *jobs;
    size_t job_count, job_capacity, next_job;
    uint32_t queued_bytes;
    dg_string module, settings, masks, reads;
    dg_ledger pictures;
    uint64_t module_line;
    struct {
        uint64_t line;
        size_t end; /* of its text in `settings` */
    } set_at[SCRIPT_MAX_SETTINGS];
    size_t set_count;
    uint32_t expected[SCRIPT_MAX_IDS]; /* each id's count at its last `expect diagnostic` */
    bool opening;                      /* stop at the first statement that needs the module... */
    const char *held_keyword;          /* ...whose keyword waits here */
    bool starved, told_legacy, told_address;
} dg_script;

/* Close `*opened` whatever the result. */
dg_status dg_script_open(dg_input *input, dg_script **opened, dg_error *error);
dg_status dg_script_run(dg_script *script, uint64_t until_ns, dg_error *error);
dg_status dg_script_skim(dg_script *script, dg_error *error); /* reads the rest, and plays none */
dg_status dg_script_conclude(dg_script *script, dg_error *error);
void dg_script_resume(dg_script *script, uint64_t now_ns);
void dg_script_close(dg_script *script);

#define SCRIPT_FAIL(script, ...)                                                                   \
    dg_io_fail_at(error, (script)->input->source.name, (script)->input->source.line, __VA_ARGS__)

static inline dg_status dg_script_locate(const dg_script *script, dg_status status,
                                         dg_error *error) {
    return dg_io_locate(error, status, script->input->source.name, script->input->source.line);
}

/* Words. `what` names the missing thing in a message. */
char *dg_script_word(dg_script *script); /* NULL at the end of the line */
bool dg_script_at_end(dg_script *script);
dg_status dg_script_end(dg_script *script, dg_error *error);
dg_status dg_script_rest(dg_script *script, const char *what, char **text, dg_error *error);
dg_status dg_script_quoted(dg_script *script, char **text, dg_error *error); /* escapes are kept */
dg_status dg_script_byte(dg_script *script, const char *word, uint8_t *byte, dg_error *error);
dg_status dg_script_number(dg_script *script, const char *word, const char *what, uint32_t most,
                           uint32_t *number, dg_error *error);

/* Takes one character or escape of quoted text: a code for each of its cells. */
dg_status dg_script_character(dg_script *script, const char **text, uint8_t codes[2], size_t *cells,
                              dg_error *error);

dg_status dg_script_queue(dg_script *script, script_job job, dg_error *error);
dg_status dg_script_make_lcd(dg_script *script, dg_error *error);
dg_status dg_script_statement(dg_script *script, dg_error *error);
dg_status dg_script_bytes(dg_script *script, script_job job, dg_error *error); /* queues the rest */
dg_status dg_script_keep_read(dg_script *script, uint8_t value, dg_error *error);
void dg_script_send_i2c(dg_script *script, const script_job *job, bool more);
dg_status dg_script_i2c(dg_script *script, dg_error *error);
dg_status dg_script_press(dg_script *script, dg_error *error);
dg_status dg_script_release(dg_script *script, dg_error *error);
dg_status dg_script_expect(dg_script *script, dg_error *error);
dg_status dg_script_expect_image(dg_script *script, dg_error *error);
dg_string dg_script_start_notice(const dg_script *script); /* the file and the line */
dg_status dg_script_mask(dg_script *script, dg_error *error);
dg_status dg_script_name_picture(dg_script *script, bool golden, dg_string *path, dg_error *error);
dg_status dg_script_image(dg_script *script, dg_error *error);

#endif
