/* A script's clock: lines are read as their time comes. */
#include "lib/script/script.h"

#include "lib/io/kind.h"

dg_status dg_script_queue(dg_script *script, script_job job, dg_error *error) {
    script->queued_bytes += job.count;
    if (script->queued_bytes > SCRIPT_MAX_BYTES)
        return SCRIPT_FAIL(script, "one statement can send at most %d bytes", SCRIPT_MAX_BYTES);
    script_job *jobs = dg_grow(script->jobs, script->job_count, &script->job_capacity, sizeof job);
    if (jobs == NULL) return dg_io_no_memory(error);
    script->jobs = jobs;
    jobs[script->job_count++] = job;
    return DG_OK;
}

/* Settings are judged together, so the guilty line is the first with which they fail. */
static dg_status script_blame(dg_script *script, const char *module, const dg_error *cause,
                              dg_error *error) {
    const char *name = script->input->source.name;
    uint64_t line = 0;
    if (cause->status == DG_ERROR_MODULE && script->input->options.module == NULL)
        line = script->module_line;
    for (size_t i = script->set_count; i-- > 0 && cause->status != DG_ERROR_MODULE;) {
        dg_error again;
        dg_string_cut(&script->settings, script->set_at[i].end);
        dg_lcd *lcd = dg_open(module, script->settings.bytes, &again);
        if (lcd == NULL && strcmp(again.message, cause->message) == 0)
            line = script->set_at[i].line;
        dg_free(lcd);
    }
    /* A fed script goes on with what is left. */
    dg_string_cut(&script->module, 0);
    dg_string_cut(&script->settings, 0);
    script->set_count = 0;
    if (error != NULL) *error = *cause;
    return line > 0 ? dg_io_locate(error, cause->status, name, line) : cause->status;
}

dg_status dg_script_make_lcd(dg_script *script, dg_error *error) {
    dg_input *input = script->input;
    dg_error cause;
    if (input->options.settings != NULL)
        dg_string_add(&script->settings, " %s", input->options.settings);
    if (script->module.failed || script->settings.failed) return dg_io_no_memory(error);
    const char *module = dg_input_module(input, script->module.bytes);
    script->lcd = dg_open(module, script->settings.bytes, &cause);
    if (script->lcd == NULL) return script_blame(script, module, &cause, error);
    script->pins.levels = dg_idle_pins(script->lcd);
    return dg_input_adopt(input, script->lcd, error);
}

/* Does one piece of the next job, unless its time is after until_ns. */
static bool script_work(dg_script *script, uint64_t until_ns) {
    script_job *job = &script->jobs[script->next_job];
    dg_lcd *lcd = script->lcd;
    if (job->kind == SCRIPT_COMMAND || job->kind == SCRIPT_DATA || job->kind == SCRIPT_GOTO)
        dg_host_wait(lcd, &script->now_ns);
    if (script->now_ns > until_ns) return false;
    bool more = ++job->done < job->count;
    switch (job->kind) {
    case SCRIPT_COMMAND: dg_host_command(lcd, &script->now_ns, job->value); break;
    case SCRIPT_DATA: dg_host_data(lcd, &script->now_ns, job->value); break;
    case SCRIPT_GOTO: (void)dg_host_goto(lcd, &script->now_ns, job->value, job->place, NULL); break;
    case SCRIPT_SELECT: (void)dg_select(lcd, job->value); break;
    case SCRIPT_INIT:
        more = dg_host_init_step(lcd, &script->now_ns, (dg_width)job->value, job->done - 1);
        break;
    case SCRIPT_I2C:
        dg_script_send_i2c(script, job, more || script->next_job + 1 < script->job_count);
        break;
    }
    script->next_job += !more;
    return true;
}

/* A recording stays one when comments and checks are added to it. */
static void script_note_authorship(dg_script *script) {
    const char *line = script->rest + strspn(script->rest, " \t");
    if (script->hand_written || strchr("#", line[0]) != NULL || dg_has_prefix(line, "expect") ||
        dg_has_prefix(line, "mask"))
        return;

    script->hand_written = !dg_is_recorded_line(line, ++script->statements);
}

static dg_status script_next_line(dg_script *script, dg_error *error) {
    dg_input *input = script->input;
    script->job_count = script->next_job = script->queued_bytes = 0;
    dg_status status = dg_source_line(&input->source, &script->rest, error);
    if (status != DG_OK) return status;
    if (script->rest == NULL) {
        script->starved = true;
        if (input->source.ended && script->lcd == NULL) status = dg_script_make_lcd(script, error);
        input->state.finished = input->source.ended;
        return status;
    }
    if (input->source.legacy && !script->told_legacy) {
        dg_string text = {0};
        script->told_legacy = true;
        dg_string_add(&text, "%s:%" PRIu64 ": this is not UTF-8, and is read as Windows-1252",
                      input->source.name, input->source.line);
        dg_input_notify(input, DG_NOTICE_NOTE, &text);
    }
    script_note_authorship(script);
    status = dg_script_statement(script, error);
    if (status != DG_OK) script->job_count = 0;
    return status;
}

dg_status dg_script_run(dg_script *script, uint64_t until_ns, dg_error *error) {
    dg_playback *state = &script->input->state;
    dg_status status = DG_OK;
    script->starved = false;
    if (script->held_keyword != NULL) status = dg_script_statement(script, error);
    if (status != DG_OK) script->job_count = 0;
    while (status == DG_OK && script->now_ns <= until_ns && !script->starved) {
        if (script->next_job == script->job_count) status = script_next_line(script, error);
        else if (!script_work(script, until_ns)) break;
    }
    state->time_ns = script->now_ns < until_ns ? script->now_ns : until_ns;
    return status;
}

void dg_script_resume(dg_script *script, uint64_t now_ns) {
    if (script->starved && script->now_ns < now_ns) script->now_ns = now_ns;
}

dg_status dg_script_open(dg_input *input, dg_script **opened, dg_error *error) {
    dg_script *script = *opened = calloc(1, sizeof *script);
    if (script == NULL) return dg_io_no_memory(error);
    script->input = input;
    script->opening = true;
    dg_status status = DG_OK;
    while (status == DG_OK && script->lcd == NULL && !script->starved)
        status = script_next_line(script, error);
    script->opening = false;
    return status;
}

void dg_script_close(dg_script *script) {
    if (script == NULL) return;
    dg_string_free(&script->module);
    dg_string_free(&script->settings);
    dg_string_free(&script->masks);
    dg_string_free(&script->reads);
    dg_ledger_free(&script->pictures);
    free(script->jobs);
    free(script);
}
