/* Finding a module by the name that someone typed. */
#include "lib/core/catalogue.h"

#include "lib/text/names.h"
#include "lib/text/text.h"

static const char *const catalogue_geometries[] = {"8x1",  "8x2",  "12x2", "16x1", "16x1-linear",
                                                   "16x2", "16x4", "20x1", "20x2", "20x4",
                                                   "24x2", "40x1", "40x2", "40x4"};

void dg_design_from(dg_design *design, const dg_model *model, size_t variant) {
    *design = (dg_design){.model = *model, .variant = model->variants[variant]};
    design->model.panel.patches = NULL;
    for (size_t i = 0; model->panel.patches[i].width > 0; i++)
        design->patches[i] = model->panel.patches[i];

    dg_text name = dg_text_on(design->name, sizeof design->name);
    dg_text_add(&name, "%s%s", model->stem, design->variant.suffix);
}

/* Part number `index`, counting variants; and with `all`, those left out of the build. */
static bool catalogue_part(size_t index, bool all, dg_design *design) {
    for (const dg_model *model = dg_models; model->stem != NULL; model++) {
        for (size_t v = 0; v < DG_COUNT(model->variants) && model->variants[v].suffix != NULL;
             v++) {
            if ((!all && model->series->part == NULL) || index-- > 0) continue;
            dg_design_from(design, model, v);
            return true;
        }
    }
    return false;
}

size_t dg_catalogue_name(size_t index, char *text, size_t size) {
    dg_text out = dg_text_on(text, size);
    dg_design design;
    const size_t geometries = dg_chip_choices != NULL ? DG_COUNT(catalogue_geometries) : 0;
    if (index < geometries) dg_text_add(&out, "%s", catalogue_geometries[index]);
    else if (catalogue_part(index - geometries, false, &design))
        dg_text_add(&out, "%s", design.name);
    return out.length;
}

static const char *catalogue_number(const char *text, unsigned *value) {
    *value = 0;
    while (dg_is_filler(*text)) text++;
    if (!dg_is_digit(*text)) return NULL;
    for (; dg_is_digit(*text); text++)
        *value = *value > 9999 ? *value : *value * 10 + (unsigned)(*text - '0');
    while (dg_is_filler(*text)) text++;
    return text;
}

/* COLSxROWS, with x or the multiplication sign, and then "linear" or nothing. */
static bool catalogue_parse_geometry(const char *name, unsigned *columns, unsigned *rows,
                                     bool *linear) {
    name = catalogue_number(name, columns);
    if (name == NULL) return false;
    if (dg_lower(*name) == 'x') name += 1;
    else if (name[0] == '\xC3' && name[1] == '\x97') name += 2;
    else return false;
    name = catalogue_number(name, rows);
    if (name == NULL) return false;
    *linear = *rows == 1 && dg_same_name(name, "linear");
    return *linear || *name == '\0';
}

/* Catalogues and labels often leave out the maker's "EA". */
static bool catalogue_names(const char *typed, const char *full) {
    return dg_same_name(typed, full) ||
           (full[0] == 'E' && full[1] == 'A' && dg_same_name(typed, full + 2));
}

/* 0 for a fragment of the name, such as "dip204": its distance is just the letters left out. */
static size_t catalogue_distance(const char *typed, const char *full) {
    const size_t distance = dg_name_distance(typed, full);
    const size_t length = dg_name_distance(typed, "");
    return length >= 4 && !dg_is_digit(*typed) && length + distance == dg_name_distance(full, "")
               ? 0
               : distance;
}

static dg_status catalogue_suggest(const char *name, dg_error *error) {
    enum { SUGGESTIONS = 3 };
    char nearest[SUGGESTIONS][DG_NAME_SIZE] = {""};
    size_t distances[SUGGESTIONS] = {SIZE_MAX, SIZE_MAX, SIZE_MAX};
    char candidate[DG_NAME_SIZE];
    for (size_t i = 0; dg_catalogue_name(i, candidate, sizeof candidate) > 0; i++) {
        const size_t distance = catalogue_distance(name, candidate);
        for (size_t at = SUGGESTIONS; at > 0 && distance < distances[at - 1]; at--) {
            if (at < SUGGESTIONS) {
                distances[at] = distances[at - 1];
                memcpy(nearest[at], nearest[at - 1], DG_NAME_SIZE);
            }
            distances[at - 1] = distance;
            memcpy(nearest[at - 1], candidate, DG_NAME_SIZE);
        }
    }
    return dg_fail(error, DG_ERROR_MODULE, "unknown module '%q'; the nearest are %s, %s and %s",
                   name, nearest[0], nearest[1], nearest[2]);
}

static dg_status catalogue_unknown(const char *name, dg_error *error) {
    dg_design design;
    for (size_t i = 0; dg_chip_names[i] != NULL; i++) {
        if (dg_same_name(name, dg_chip_names[i]))
            return dg_fail(error, DG_ERROR_MODULE,
                           "'%q' is a controller; name a module, such as 16x2, and set chip=%s",
                           name, dg_chip_names[i]);
    }
    for (size_t i = 0; catalogue_part(i, false, &design); i++) {
        if (dg_same_name(name, design.model.series->part->name))
            return dg_fail(error, DG_ERROR_MODULE,
                           "'%q' is a controller; name a module that has it, such as %s", name,
                           design.name);
    }
    return catalogue_suggest(name, error);
}

/* Epson's rule: after the digits a letter for the backlight and one for the connector; then the
 * fluid. */
static bool catalogue_option(const char *name, const dg_model *model, dg_design *design) {
    static const struct {
        char letter;
        const char *light;
    } lights[] = {{'A', NULL}, {'B', "blue-green"}, {'E', "yellow-green"}, {'F', "white"}};
    static const char connectors[] = "RSTYZ";
    static const struct {
        const char *suffix;
        dg_look look;
    } fluids[] = {{"", DG_LOOK_TN},
                  {"-S", DG_LOOK_SILVER},
                  {"-Y", DG_LOOK_YELLOW_GREEN},
                  {"-B", DG_LOOK_BLUE}};
    const size_t connector_count = sizeof connectors - 1;
    dg_design_from(design, model, 0);

    for (size_t i = 0; i < DG_COUNT(lights) * connector_count * DG_COUNT(fluids); i++) {
        const size_t light = i % DG_COUNT(lights);
        const size_t fluid = i / DG_COUNT(lights) / connector_count;
        dg_text text = dg_text_on(design->name, sizeof design->name);
        dg_text_add(&text, "%s", model->stem);
        dg_text_char(&text, lights[light].letter);
        dg_text_char(&text, connectors[i / DG_COUNT(lights) % connector_count]);
        dg_text_add(&text, "%s", fluids[fluid].suffix);

        design->variant.look = fluids[fluid].look;
        design->variant.light = lights[light].light;
        if (catalogue_names(name, design->name)) return true;
    }
    return false;
}

/* Rewords the error, if that is the size of a graphic module in dots. */
static void catalogue_offer_graphic(unsigned width, unsigned height, dg_error *error) {
    char names[sizeof error->message / 2];
    dg_text text = dg_text_on(names, sizeof names);
    dg_design design;

    for (size_t i = 0; catalogue_part(i, false, &design); i++) {
        dg_module module = {0};
        dg_model_measure(&design.model, &module);
        if (module.graphic && module.width == width && module.height == height)
            dg_text_add(&text, text.length > 0 ? ", %s" : "%s", design.name);
    }
    if (text.length > 0)
        (void)dg_fail(error, DG_ERROR_MODULE,
                      "COLSxROWS counts characters; for %ux%u dots, name a graphic module: %s",
                      width, height, names);
}

dg_status dg_catalogue_find(const char *name, dg_design *design, dg_error *error) {
    unsigned columns;
    unsigned rows;
    bool linear;
    if (name == NULL) return dg_fail(error, DG_ERROR_MODULE, "no module was named");
    if (catalogue_parse_geometry(name, &columns, &rows, &linear)) {
        const dg_status status = dg_design_generic(design, columns, rows, linear, error);
        if (status != DG_OK) catalogue_offer_graphic(columns, rows, error);
        return status;
    }

    for (size_t i = 0; catalogue_part(i, true, design); i++) {
        if (catalogue_names(name, design->name) || catalogue_names(name, design->model.stem))
            return DG_OK;
    }
    for (const dg_model *model = dg_models; model->stem != NULL; model++) {
        const bool plain_stem = model->variants[0].suffix[0] != '\0';
        if (model->series->options && plain_stem && catalogue_option(name, model, design))
            return DG_OK;
    }
    return catalogue_unknown(name, error);
}
