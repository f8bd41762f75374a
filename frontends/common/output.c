/* Pictures and animations. */
#include "frontends/common/output.h"

#define OUTPUT_FRAME_NS (40 * TOOL_MS)
#define OUTPUT_TAIL_NS (1600 * TOOL_MS)
#define OUTPUT_MAX_FILM_NS (600000 * TOOL_MS)

static bool output_is_glass(const tool_output *output) {
    return output->style != NULL ? strcmp(output->style, "glass") == 0
                                 : output->glass_settings.text[0] != '\0';
}

tool_exit output_check_options(tool_output *output) {
    output->next_frame_ns = DG_NEVER;
    output->corners |= output->restart;
    if (output->text + output->dots + output->json > 1)
        return tool_trouble("choose one of --text, --dots and --json");
    if (output->style != NULL && !output_is_glass(output)) {
        if (strcmp(output->style, "flat") != 0)
            return tool_trouble("--style takes flat or glass, not '%s'", output->style);
        if (output->glass_settings.text[0] != '\0')
            return tool_trouble("the flat style never changes;%s needs --style glass",
                                output->glass_settings.text);
    }
    if (output->path != NULL && !tool_has_suffix(output->path, ".png") &&
        !tool_has_suffix(output->path, ".gif") && strncmp(output->path, "/dev/", 5) != 0) {
        return tool_trouble("%s: the output's name must end in .png or .gif", output->path);
    }
    return TOOL_OK;
}

dg_status output_attach(tool_output *output, dg_lcd *lcd, dg_error *error) {
    output->lcd = lcd;
    log_start(&output->log);
    dg_on_diagnostic(lcd, log_on_diagnostic, &output->log);
    if (output->scale == 0)
        output->scale = output_is_glass(output) && !dg_module_of(lcd)->graphic ? 8 : 4;
    if (output_is_glass(output) &&
        (output->glass = dg_glass_new(lcd, output->glass_settings.text, error)) == NULL)
        return error->status;
    if (output->record != NULL &&
        (output->recorder = dg_recorder_start(lcd, output->record, error)) == NULL)
        return error->status;
    if (output->path == NULL || !tool_has_suffix(output->path, ".gif")) return DG_OK;
    output->next_frame_ns = 0;
    output->gif = dg_gif_start(output->path, error);
    return output->gif != NULL ? DG_OK : error->status;
}

static dg_status output_draw(tool_output *output, uint64_t now_ns, dg_error *error) {
    const dg_frame *frame = dg_frame_at(output->lcd, now_ns);
    if (output->image.pixels == NULL) {
        uint32_t width;
        uint32_t height;
        if (output->glass != NULL) dg_glass_extent(output->glass, output->scale, &width, &height);
        else dg_flat_extent(frame, output->scale, &width, &height);
        const dg_status status = dg_image_new(width, height, &output->image, error);
        if (status != DG_OK) return status;
    }
    if (output->glass != NULL) dg_glass_render(output->glass, now_ns, &output->image);
    else (void)dg_flat_render(frame, output->scale, &output->image);
    output->filmed_changes = frame->changes;
    return DG_OK;
}

static dg_status output_add_frame(tool_output *output, uint64_t now_ns, dg_error *error) {
    const bool same = output->glass != NULL
                          ? dg_glass_next_change(output->glass, now_ns) > now_ns
                          : dg_frame_at(output->lcd, now_ns)->changes == output->filmed_changes;
    if (same && output->image.pixels != NULL) return DG_OK;
    const dg_status status = output_draw(output, now_ns, error);
    return status == DG_OK ? dg_gif_add(output->gif, now_ns, &output->image, error) : status;
}

static dg_status output_next_frame(tool_output *output, dg_error *error) {
    const uint64_t now_ns = output->next_frame_ns;
    output->next_frame_ns += OUTPUT_FRAME_NS;
    return output_add_frame(output, now_ns, error);
}

/* In whole frames, so that a start-up before a wait of ten minutes does not count. */
static dg_status output_check_length(const tool_output *output, uint64_t now_ns, dg_error *error) {
    if (now_ns < OUTPUT_MAX_FILM_NS + OUTPUT_FRAME_NS) return DG_OK;
    return tool_fail(error, DG_ERROR_ARGUMENT,
                     "%s: an animation is limited to ten minutes; stop it earlier", output->path);
}

dg_status output_film(tool_output *output, dg_error *error) {
    const dg_status status = output_check_length(output, output->next_frame_ns, error);
    return status == DG_OK ? output_next_frame(output, error) : status;
}

static dg_status output_end_film(tool_output *output, uint64_t now_ns, bool at_rest,
                                 dg_error *error) {
    dg_status status = output_check_length(output, now_ns, error);
    const uint64_t end_ns = at_rest ? now_ns + OUTPUT_TAIL_NS : now_ns;
    while (status == DG_OK && output->next_frame_ns < end_ns)
        status = output_next_frame(output, error);
    if (status == DG_OK) status = output_add_frame(output, end_ns, error);
    if (status != DG_OK) return status;
    dg_gif *gif = output->gif;
    output->gif = NULL;
    return dg_gif_finish(gif, end_ns + OUTPUT_FRAME_NS, error);
}

static dg_status output_save_still(tool_output *output, uint64_t now_ns, bool at_rest,
                                   dg_error *error) {
    if (output->glass == NULL)
        return dg_save_flat(output->lcd, now_ns, output->path, output->scale, error);
    if (at_rest) dg_glass_settle(output->glass, now_ns);
    const dg_status status = output_draw(output, now_ns, error);
    return status == DG_OK ? dg_save_png(&output->image, output->path, error) : status;
}

dg_status output_finish(tool_output *output, uint64_t now_ns, bool at_rest,
                        const dg_playback *playback, dg_error *error) {
    dg_status status = DG_OK;
    tool_clear_progress();
    log_print(stderr, &output->log);
    output_print(output, now_ns, playback);
    if (output->recorder != NULL) status = dg_recorder_finish(output->recorder, now_ns, error);
    output->recorder = NULL;
    if (status == DG_OK) status = files_guard(&output->read, output->path, error);
    if (status != DG_OK || output->path == NULL) return status;
    return output->gif != NULL ? output_end_film(output, now_ns, at_rest, error)
                               : output_save_still(output, now_ns, at_rest, error);
}

void output_release(tool_output *output) {
    dg_recorder_discard(output->recorder);
    files_free(&output->read);
    dg_gif_discard(output->gif);
    dg_glass_free(output->glass);
    dg_image_free(&output->image);
}
