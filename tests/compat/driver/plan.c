#include "plan.h"

#include <stdio.h>
#include <string.h>

enum {
    MIN_ROUNDS = 2,             /* the first has default settings */
    ROUNDS_PER_CONTROLLER = 40, /* so that one with few modules gets as much traffic as the rest */
    ROUNDS_PER_SNAPSHOT = 4,
    MAX_MODULES = 256,
    MAX_VALUES = 8,
    SNAPSHOT_HEADER_SIZE = 16
};

typedef struct setting {
    const char *key;
    uint32_t odds;                  /* one run in so many has it */
    const char *values[MAX_VALUES]; /* none: the release lists them */
} setting;

static const setting settings[] = {
    {"chip", 2, {NULL}},
    {"rom", 3, {NULL}},
    {"rom", 8, {"custom"}},
    {"osc", 2, {"190kHz", "250kHz", "350kHz", "271828", "1kHz", "32768", "2MHz", "100MHz"}},
    {"clock", 2, {"100kHz", "500kHz", "1MHz", "3.2MHz", "1234567", "1kHz", "8MHz", "100MHz"}},
    {"supply", 3, {"3.3V"}},
    {"power", 4, {"cold"}},
    {"timing", 6, {"off"}},
    {"open-pins", 3, {"low"}},
    {"backpack", 1, {NULL}},
    {"i2c-address", 3, {"3F", "20", "38"}},
    {"assume-init", 4, {"8", "4", "4-odd"}},
};

static const char *const interfaces[] = {"", "interface=serial", "interface=i2c"};

static const char *const odd_geometries[] = {"1x1",  "1x2",  "3x3",  "5x4",  "7x2",  "13x1",
                                             "21x4", "27x4", "33x3", "40x3", "41x1", "80x1"};

typedef struct module {
    char name[NAME_SIZE], controller[NAME_SIZE];
} module;

static const char *pick_value(const plan *plan, dice *dice, const setting *setting) {
    uint32_t count = 0;
    while (count < MAX_VALUES && setting->values[count] != NULL) count++;
    if (count > 0) return setting->values[below(dice, count)];

    while (plan->release->dg_setting_choice(setting->key, count) != NULL) count++;
    if (count == 0) give_up(setting->key, "the release lists no values");
    return plan->release->dg_setting_choice(setting->key, below(dice, count));
}

/* The release decides which settings a module can have. */
static void add_settings(const plan *plan, run *run) {
    for (size_t i = 0; i < COUNT(settings); i++) {
        if (!one_in(&run->dice, settings[i].odds)) continue;

        const size_t length = strlen(run->settings);
        snprintf(run->settings + length, sizeof run->settings - length, "%s%s=%s",
                 length > 0 ? " " : "", settings[i].key,
                 pick_value(plan, &run->dice, &settings[i]));
        if (plan->release->dg_size(run->module, run->settings, NULL) == 0)
            run->settings[length] = '\0';
    }
}

static run *add_run(plan *plan, const char *module, const char *settings, bool pin_level) {
    plan->runs = resize(plan->runs, (plan->count + 1) * sizeof(run));

    dice mixer = {plan->seed};
    run *added = &plan->runs[plan->count];
    *added = (run){.number = plan->count, .seed = plan->seed, .pin_level = pin_level};
    added->dice.state = roll(&mixer) + plan->count++;

    snprintf(added->module, sizeof added->module, "%.*s", NAME_SIZE - 1, module);
    snprintf(added->settings, sizeof added->settings, "%s", settings);
    return added;
}

static void add_rounds(plan *plan, const char *module, const char *interface, uint32_t rounds) {
    if (plan->release->dg_size(module, interface, NULL) == 0) return;

    for (uint32_t round = 0; round < rounds; round++) {
        for (int pin_level = 0; pin_level <= 1; pin_level++) {
            run *added = add_run(plan, module, interface, pin_level);
            if (round > 0) add_settings(plan, added);
        }
    }
}

static size_t list_modules(const library *release, module modules[MAX_MODULES]) {
    size_t count = 0;
    while (count < MAX_MODULES - COUNT(odd_geometries) &&
           release->dg_catalogue_name(count, modules[count].name, NAME_SIZE) != 0)
        count++;
    for (size_t i = 0; i < COUNT(odd_geometries); i++)
        snprintf(modules[count++].name, NAME_SIZE, "%s", odd_geometries[i]);

    for (size_t i = 0; i < count; i++) {
        dg_lcd *lcd = release->dg_new(modules[i].name, NULL);
        if (lcd == NULL) give_up(modules[i].name, "the release has no such module");

        snprintf(modules[i].controller, NAME_SIZE, "%s", release->dg_module_of(lcd)->controller);
        release->dg_free(lcd);
    }
    return count;
}

void plan_modules(plan *plan) {
    static module modules[MAX_MODULES];
    const size_t count = list_modules(plan->release, modules);

    for (size_t i = 0; i < count; i++) {
        uint32_t siblings = 1;
        for (size_t j = 0; j < count; j++)
            siblings += j != i && strcmp(modules[i].controller, modules[j].controller) == 0;

        const uint32_t share = ROUNDS_PER_CONTROLLER / siblings;
        for (size_t j = 0; j < COUNT(interfaces); j++)
            add_rounds(plan, modules[i].name, interfaces[j],
                       share > MIN_ROUNDS ? share : MIN_ROUNDS);
    }
}

uint8_t *read_file(const char *path, size_t *size) {
    FILE *file = fopen(path, "rb");
    if (file == NULL) give_up(path, "cannot be read");

    uint8_t *bytes = NULL;
    size_t got = BUFSIZ;
    for (*size = 0; got == BUFSIZ; *size += got) {
        bytes = resize(bytes, *size + BUFSIZ);
        got = fread(bytes + *size, 1, BUFSIZ, file);
    }

    (void)fclose(file);
    return bytes;
}

void plan_snapshot(plan *plan, const char *path) {
    char identity[LINE_SIZE] = "";
    FILE *file = fopen(path, "rb");
    if (file == NULL || fseek(file, SNAPSHOT_HEADER_SIZE, SEEK_SET) != 0 ||
        fread(identity, 1, sizeof identity - 1, file) == 0)
        give_up(path, "cannot be read as a snapshot");
    (void)fclose(file);

    /* A module's name may have spaces: its settings start at the word with the first `=`. */
    char *split = strchr(identity, '=');
    while (split != NULL && split > identity && *split != ' ') split--;
    if (split != NULL) *split++ = '\0';

    for (uint32_t round = 0; round < ROUNDS_PER_SNAPSHOT; round++)
        add_run(plan, identity, split != NULL ? split : "", round % 2 != 0)->snapshot = path;
}
