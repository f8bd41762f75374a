/* The command line. Options are never abbreviated, so a new one cannot break a script. */
#include "frontends/common/tool.h"
#include "lib/text/names.h"

static bool options_append(const tool_option *option, const char *value) {
    char *text = ((tool_list *)option->target)->text;
    const size_t length = strlen(text);
    const size_t room = sizeof(tool_list) - length;
    const int key_length = (int)strcspn(value, "=");
    int count;
    /* Quotes keep a font file's path, or "270 kHz", in one piece. */
    if (option->value == TOOL_PAIR)
        count = snprintf(text + length, room, " %.*s=\"%s\"", key_length, value,
                         value + key_length + 1);
    else if (option->value == TOOL_SETTING)
        count = snprintf(text + length, room, " %s=%s", option->name, value);
    else
        count = snprintf(text + length, room, "%s%s",
                         length == 0 ? "" : (option->value == TOOL_ITEMS ? "," : " "), value);
    return count >= 0 && (size_t)count < room;
}

static bool options_add_text(tool_texts *texts, const char *value) {
    if (texts->count == TOOL_COUNT(texts->items)) return false;

    texts->items[texts->count++] = value;
    return true;
}

/* Returns what the option needs, if the value is not that. */
static const char *options_take(const tool_option *option, const char *value) {
    char *end;
    unsigned long number;
    switch (option->value) {
    case TOOL_FLAG: *(bool *)option->target = true; return NULL;
    case TOOL_TEXT:
        *(const char **)option->target = value;
        return value[0] != '\0' ? NULL : "a value";
    case TOOL_TEXTS: return options_add_text(option->target, value) ? NULL : "at most 256 values";
    case TOOL_TIME:
        return dg_parse_time(value, option->target) && *(uint64_t *)option->target != DG_NEVER
                   ? NULL
                   : "a time with its unit, such as 250ms";
    case TOOL_FREQUENCY:
        return dg_parse_frequency(value, option->target) && *(uint64_t *)option->target > 0
                   ? NULL
                   : "a frequency, such as 16MHz";
    case TOOL_SCALE:
        number = strtoul(value, &end, 10);
        *(uint32_t *)option->target = (uint32_t)number;
        return *end == '\0' && number >= 1 && number <= DG_MAX_SCALE
                   ? NULL
                   : "a whole number from 1 to 32";
    default:
        if (option->value == TOOL_PAIR && strchr(value, '=') == NULL) return "KEY=VALUE";
        return options_append(option, value) ? NULL : "less text: the limit is 4095 bytes";
    }
}

/* `attached` gets the value of --name=value or -xvalue. */
static const tool_option *options_find(const char *word, const tool_option *options, size_t count,
                                       const char **attached) {
    for (const tool_option *option = options; count-- > 0; option++) {
        const size_t length = strlen(option->name);
        if (word[1] == '-' && strncmp(word + 2, option->name, length) == 0 &&
            strchr("=", word[2 + length]) != NULL) {
            *attached = word[2 + length] == '=' ? word + 3 + length : NULL;
            return option;
        }
        if (word[1] == option->letter) {
            *attached = word[2] != '\0' ? word + 2 : NULL;
            return option;
        }
    }
    return NULL;
}

static tool_exit options_unknown(const char *word, const tool_option *options, size_t count) {
    for (const tool_option *option = options; count-- > 0; option++) {
        if (strlen(word) > 3 && dg_name_distance(word, option->name) <= 1)
            return tool_trouble("unknown option '%s'; did you mean --%s?", word, option->name);
    }
    return tool_trouble("unknown option '%s'; see --help", word);
}

tool_exit tool_parse(char **argv, const tool_option *options, size_t option_count, const char *help,
                     tool_arguments *arguments) {
    bool only_words = false;
    *arguments = (tool_arguments){.words = argv};
    for (char **next = argv; *next != NULL;) {
        char *word = *next++;
        const char *value = NULL;
        if (only_words || word[0] != '-' || word[1] == '\0') {
            argv[arguments->count++] = word;
            continue;
        }
        only_words = strcmp(word, "--") == 0;
        if (only_words) continue;
        arguments->done = strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 ||
                          strcmp(word, "--version") == 0;
        if (arguments->done) {
            (void)fputs(strcmp(word, "--version") == 0 ? "dotglass " DG_VERSION "\n" : help,
                        stdout);
            return TOOL_OK;
        }
        const tool_option *option = options_find(word, options, option_count, &value);
        if (option == NULL) return options_unknown(word, options, option_count);
        if (option->value == TOOL_FLAG && value != NULL)
            return tool_trouble("--%s takes no value", option->name);
        if (option->value != TOOL_FLAG && value == NULL) value = *next++;
        if (option->value != TOOL_FLAG && value == NULL)
            return tool_trouble("--%s needs a value", option->name);
        const char *needed = options_take(option, value);
        if (needed != NULL)
            return tool_trouble("--%s takes %s, not '%.80s'", option->name, needed, value);
    }
    return TOOL_OK;
}
