#include "lib/golden/golden.h"
#include "lib/io/outfile.h"
#include "lib/io/system.h"

enum { CHECK_MAX_STEM = 200 };

ptrdiff_t dg_golden_dot_at(const dg_frame *frame, size_t x, size_t y) {
    if (frame->columns == 0) return (ptrdiff_t)(y * frame->width + x);
    const size_t across = frame->cell_width + 1U;
    const size_t down = frame->cell_height + 1U;
    if (x % across == 0 || y % down == 0) return -1;
    return (ptrdiff_t)((y - y / down - 1) * frame->width + x - x / across - 1);
}

static void check_mark_pixels(golden_comparison *comparison) {
    const size_t scale = comparison->scale;
    for (size_t y = 0; y < comparison->actual.height; y++) {
        for (size_t x = 0; x < comparison->actual.width; x++) {
            const uint8_t *expected = dg_pixel_at(&comparison->expected, x, y);
            const bool differs = memcmp(expected, dg_pixel_at(&comparison->actual, x, y), 3) != 0;
            const ptrdiff_t dot = dg_golden_dot_at(comparison->frame, x / scale, y / scale);
            if (dot < 0) {
                comparison->stray_pixels += differs;
                continue;
            }
            if (differs && !(comparison->dots[dot] & GOLDEN_MASKED))
                comparison->dots[dot] |= GOLDEN_DIFFERS;
            if (x % scale == scale / 2 && y % scale == scale / 2 && expected[1] < 0x80)
                comparison->dots[dot] |= GOLDEN_EXPECTED;
        }
    }
}

static void check_measure(golden_comparison *comparison) {
    const dg_frame *frame = comparison->frame;
    size_t left = frame->width;
    size_t right = 0;
    for (size_t dot = 0; dot < (size_t)frame->width * frame->height; dot++) {
        if (!(comparison->dots[dot] & GOLDEN_DIFFERS)) continue;
        if (comparison->differing_dots++ == 0)
            comparison->region.y = (uint16_t)(dot / frame->width);
        if (dot % frame->width < left) left = dot % frame->width;
        if (dot % frame->width > right) right = dot % frame->width;
        comparison->region =
            (dg_rect){(uint16_t)left, comparison->region.y, (uint16_t)(right + 1 - left),
                      (uint16_t)(dot / frame->width + 1 - comparison->region.y)};
    }
}

/* The golden, or the draft that is to replace it. */
static dg_status check_load(golden_comparison *comparison, const dg_ledger_entry *known,
                            const char *path, char *module, dg_error *error) {
    if (known != NULL && known->draft.pixels != NULL) {
        const dg_image *draft = &known->draft;
        const dg_status status =
            dg_image_new(draft->width, draft->height, &comparison->expected, error);
        if (status == DG_OK)
            memcpy(comparison->expected.pixels, draft->pixels,
                   (size_t)draft->stride * draft->height);
        return status;
    }

    if (dg_file_is_missing(path))
        return dg_io_fail(error, DG_ERROR_MISMATCH,
                          "%s: the golden is missing; DOTGLASS_UPDATE=1 creates it, as does "
                          "`dotglass check --update` for a script or a capture",
                          path);
    return dg_png_read(path, &comparison->expected, module, error);
}

static dg_status check_fit(golden_comparison *comparison, const char *path, const char *module,
                           dg_error *error) {
    const dg_image *expected = &comparison->expected;
    const char *ours = dg_module_of(comparison->lcd)->name;
    const bool labelled = module[0] != '\0';
    uint32_t width;
    uint32_t height;
    dg_flat_extent(comparison->frame, 1, &width, &height);

    const uint32_t scale = expected->width / width;
    if (scale > DG_MAX_SCALE || expected->width != width * scale ||
        expected->height != height * scale) {
        comparison->foreign = !labelled;
        return dg_io_fail(error, DG_ERROR_MISMATCH,
                          "%s: wrong size: the golden is %" PRIu32 " x %" PRIu32
                          " pixels%s%s, and a %s is %" PRIu32 " x %" PRIu32 " times a whole scale",
                          path, expected->width, expected->height, labelled ? ", made for a " : "",
                          module, ours, width, height);
    }

    comparison->scale = scale;
    if (labelled && !dg_same_name(module, ours))
        return dg_io_fail(error, DG_ERROR_MISMATCH,
                          "%s: the golden was made for a %s, and this is a %s", path, module, ours);
    return DG_OK;
}

static dg_status check_compare(golden_comparison *comparison, const char *path, const char *masks,
                               dg_error *error) {
    const dg_frame *frame = comparison->frame;
    const dg_image *expected = &comparison->expected;
    const dg_status status = dg_flat_image(frame, comparison->scale, &comparison->actual, error);
    if (status != DG_OK || memcmp(expected->pixels, comparison->actual.pixels,
                                  (size_t)expected->stride * expected->height) == 0)
        return status;

    comparison->dots = calloc(frame->width, frame->height);
    if (comparison->dots == NULL) return dg_io_no_memory(error);
    (void)dg_golden_masks(masks, frame, comparison->dots, NULL);
    check_mark_pixels(comparison);
    check_measure(comparison);

    const dg_rect *region = &comparison->region;
    const size_t count = comparison->differing_dots;
    if (count > 0) {
        return dg_io_fail(error, DG_ERROR_MISMATCH, "%s: %zu %s, within x %u-%u, y %u-%u", path,
                          count, count == 1 ? "dot differs" : "dots differ", region->x,
                          region->x + region->width - 1U, region->y,
                          region->y + region->height - 1U);
    }
    return comparison->stray_pixels == 0
               ? DG_OK
               : dg_io_fail(error, DG_ERROR_MISMATCH,
                            "%s: %zu pixels between the cells are not white", path,
                            comparison->stray_pixels);
}

/* The golden's whole path goes into the name, so that two of one name do not collide. */
static void check_out_stem(dg_string *stem, const char *folder, const char *path) {
    size_t length = strlen(path) - (dg_has_suffix(path, ".png") ? 4 : 0);
    const size_t skip = length > CHECK_MAX_STEM ? length - CHECK_MAX_STEM : 0;
    dg_string_add(stem, "%s/", folder);
    for (size_t i = skip + strspn(path + skip, "./"); i < length; i++)
        dg_string_bytes(stem, path[i] == '/' ? "_" : path + i, 1);
}

static dg_status check_save_pictures(const golden_comparison *comparison, uint64_t now_ns,
                                     const char *path, const char *folder, dg_string *account,
                                     dg_error *error) {
    dg_string name = {0};
    check_out_stem(&name, folder, path);
    const size_t stem_length = name.length;
    dg_string_add(&name, ".actual.png");
    dg_status status = name.failed ? dg_io_no_memory(error) : dg_make_folder(folder, error);
    if (status == DG_OK)
        status = dg_save_flat(comparison->lcd, now_ns, name.bytes, comparison->scale, error);
    if (status == DG_OK) dg_string_add(account, "\n  actual:     %s", name.bytes);
    if (status == DG_OK && comparison->dots != NULL) {
        dg_string_cut(&name, stem_length);
        dg_string_add(&name, ".diff.png");
        status = name.failed ? dg_io_no_memory(error)
                             : dg_golden_save_difference(comparison, name.bytes, error);
        if (status == DG_OK) dg_string_add(account, "\n  difference: %s", name.bytes);
    }
    dg_string_free(&name);
    return status;
}

static dg_status check_draft(dg_ledger *ledger, const golden_comparison *comparison,
                             const char *path, dg_error *error) {
    const dg_ledger_entry *known = dg_ledger_find(ledger, path);
    if (known != NULL && !known->source)
        return dg_io_fail(error, DG_ERROR_ARGUMENT,
                          "%s: two different screens share this golden; give each its own", path);
    if (comparison->foreign)
        return dg_io_fail(error, DG_ERROR_ARGUMENT,
                          "%s: this picture names no module and is not of a %s, so it is not "
                          "replaced; name its module, give the golden another name, or delete it",
                          path, dg_module_of(comparison->lcd)->name);

    dg_ledger_entry entry = {.scale = comparison->scale};
    const dg_status status = dg_flat_image(comparison->frame, entry.scale, &entry.draft, error);
    return status == DG_OK ? dg_ledger_add(ledger, path, entry, error) : status;
}

static void check_tell(const golden_comparison *comparison, uint64_t now_ns, const char *path,
                       const dg_golden_options *options, const dg_error *found) {
    const char *folder = options->out_dir != NULL ? options->out_dir : getenv("DOTGLASS_OUT");
    dg_string account = {0};
    dg_error trouble;
    dg_string_add(&account, "%s", found->message);
    if (comparison->dots != NULL) dg_golden_describe(comparison, &account);

    if (folder != NULL && folder[0] != '\0' &&
        check_save_pictures(comparison, now_ns, path, folder, &account, &trouble) != DG_OK)
        dg_string_add(&account, "\n  %s", trouble.message);
    dg_notify(options->on_notice, options->user, DG_NOTICE_FAILURE, &account);
}

dg_status dg_golden_enter(dg_ledger *ledger, dg_lcd *lcd, uint64_t now_ns, const char *path,
                          const dg_golden_options *options, dg_error *error) {
    char module[DG_PNG_LABEL_SIZE] = "";
    dg_error found;
    golden_comparison comparison = {.lcd = lcd,
                                    .frame = dg_frame_at(lcd, now_ns),
                                    .scale =
                                        options->scale != 0 ? options->scale : DG_DEFAULT_SCALE};

    dg_review(lcd, now_ns, false);

    dg_status status = dg_golden_masks(options->masks, comparison.frame, NULL, &found);
    if (status == DG_OK)
        status = check_load(&comparison, dg_ledger_find(ledger, path), path, module, &found);
    if (status == DG_OK) status = check_fit(&comparison, path, module, &found);
    if (status == DG_OK) status = check_compare(&comparison, path, options->masks, &found);

    const bool outdated = status == DG_ERROR_MISMATCH || status == DG_ERROR_FORMAT;
    if (outdated && dg_golden_updating(options))
        status = check_draft(ledger, &comparison, path, &found);
    else if (status == DG_ERROR_MISMATCH) check_tell(&comparison, now_ns, path, options, &found);
    else if (status == DG_OK) status = dg_ledger_add(ledger, path, (dg_ledger_entry){0}, &found);

    dg_image_free(&comparison.expected);
    dg_image_free(&comparison.actual);
    free(comparison.dots);
    if (status != DG_OK && error != NULL) *error = found;
    return status;
}

dg_status dg_golden_check(dg_lcd *lcd, uint64_t now_ns, const char *path,
                          const dg_golden_options *given, dg_error *error) {
    dg_golden_options options;
    dg_ledger ledger = {0};
    dg_status status = dg_copy_options(&options, sizeof options, given, error);
    if (status == DG_OK) status = dg_golden_enter(&ledger, lcd, now_ns, path, &options, error);
    if (status == DG_OK) status = dg_ledger_write(&ledger, lcd, NULL, &options, error);

    dg_ledger_free(&ledger);
    return status;
}

size_t dg_golden_module(const char *path, char *text, size_t size) {
    char module[DG_PNG_LABEL_SIZE];
    (void)dg_png_read(path, NULL, module, NULL);
    return (size_t)snprintf(text, size, "%s", module);
}
