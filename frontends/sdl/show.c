#include "frontends/sdl/show.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

enum { SHOW_MAX_TRANSFERS = 1 << 22, SHOW_CHUNK_SIZE = 1 << 16, SHOW_MAX_KEPT = 1 << 26 };

static void show_mark_transfer(show *input, uint64_t time_ns) {
    const size_t count = input->transfer_count;
    if ((count > 0 && input->transfers_ns[count - 1] >= time_ns) || count == SHOW_MAX_TRANSFERS)
        return;
    if (count == input->transfer_capacity) {
        uint64_t *grown = realloc(input->transfers_ns, (2 * count + 256) * sizeof *grown);
        if (grown == NULL) return;
        input->transfers_ns = grown;
        input->transfer_capacity = 2 * count + 256;
    }
    input->transfers_ns[input->transfer_count++] = time_ns;
}

/* The line for a new entry, or the last one if the entry folds into it. */
static show_line *show_add_line(show *input, uint64_t time_ns, const char *run) {
    show_line *last = &input->lines[(input->line_count + SHOW_LINES - 1) % SHOW_LINES];
    input->revision++;
    if (input->line_count == 0 || run == NULL || last->run != run ||
        strlen(last->text) > SHOW_LINE_SIZE / 3 * (size_t)(last->diagnostic ? 3 : 1)) {
        last = &input->lines[input->line_count++ % SHOW_LINES];
        *last = (show_line){.time_ns = time_ns, .run = run};
    }
    last->count++;
    return last;
}

static void show_on_event(void *user, const dg_event *event) {
    show *input = user;
    char character[9];
    show_mark_transfer(input, event->time_ns);
    if (input->surveying) return;
    show_line *line =
        show_add_line(input, event->time_ns, event->kind != DG_EVENT_COMMAND ? event->name : NULL);
    if (event->kind != DG_EVENT_CHARACTER) {
        (void)snprintf(line->text, sizeof line->text, "%02X %s%s%s", event->data, event->name,
                       event->detail[0] != '\0' ? ": " : "", event->detail);
        return;
    }
    if (event->data < 0x10) (void)snprintf(character, sizeof character, "\\x%02X", event->data);
    else (void)dg_decode(input->lcd, event->data, character, sizeof character);
    if (line->text[0] == '\0')
        (void)snprintf(line->text, sizeof line->text, "   %s \"\"", event->name);
    const size_t at = strlen(line->text) - 1;
    (void)snprintf(line->text + at, sizeof line->text - at, "%s\"", character);
    line->count = 1;
}

static void show_on_diagnostic(void *user, const dg_diagnostic *diagnostic) {
    show *input = user;
    if (diagnostic->severity == DG_SEVERITY_ERROR) show_mark_transfer(input, diagnostic->time_ns);
    if (input->surveying) return;
    show_line *line = show_add_line(input, diagnostic->time_ns, dg_diagnostic_name(diagnostic->id));
    if (line->count == 1)
        (void)snprintf(line->text, sizeof line->text, "%s: %s", dg_diagnostic_name(diagnostic->id),
                       diagnostic->message);
    line->diagnostic = true;
    line->severity = diagnostic->severity;
}

static void show_on_notice(void *user, dg_notice_kind kind, const char *text) {
    const show *input = user;
    if (input->surveying) tool_on_notice(NULL, kind, text);
}

static dg_status show_on_lcd(void *user, dg_lcd *lcd, dg_error *error) {
    show *input = user;
    dg_on_event(lcd, show_on_event, input);
    dg_on_diagnostic(lcd, show_on_diagnostic, input);
    if (!input->surveying &&
        (input->glass = dg_glass_new(lcd, input->glass_settings, error)) == NULL)
        return error->status;
    input->lcd = lcd;
    input->generation++;
    return DG_OK;
}

static void show_complain(show *input, const char *message) {
    if (strcmp(input->trouble, message) != 0) (void)tool_trouble("%s", message);
    (void)snprintf(input->trouble, sizeof input->trouble, "%s", message);
    input->revision++;
}

static void show_unload(show *input) {
    dg_glass_free(input->glass);
    dg_player_close(input->player);
    input->glass = NULL;
    input->player = NULL;
    input->lcd = NULL;
    input->generation++;
}

static void show_rewind(show *input) {
    dg_error error;
    dg_player_options options = tool_player_options(&input->input);
    options.on_lcd = show_on_lcd;
    options.on_notice = show_on_notice;
    options.user = input;
    options.skip_checks = true;
    show_unload(input);
    input->now_ns = input->line_count = 0;
    input->next_chunk = input->first_chunk;
    input->player = input->live ? dg_player_open_fed("<stdin>", &options, &error)
                                : dg_player_open(input->path, &options, &error);
    input->stopped = input->player == NULL;
    if (input->player != NULL) return;
    show_unload(input);
    show_complain(input, error.message);
}

/* A file stops at its first fault; a live stream goes on with its next line. */
static void show_play(show *input, uint64_t time_ns) {
    dg_error error;
    while (!input->stopped && dg_player_run(input->player, time_ns, &error) != DG_OK) {
        show_complain(input, error.message);
        input->stopped = !input->live || error.status == DG_ERROR_MEMORY;
    }
    if (input->player != NULL && dg_player_state(input->player)->time_ns > input->end_ns)
        input->end_ns = dg_player_state(input->player)->time_ns;
}

void show_seek(show *input, uint64_t time_ns) {
    if (input->path[0] == '\0' || (time_ns < input->now_ns && input->forgetful)) return;
    if (time_ns < input->now_ns) show_rewind(input);
    for (show_chunk *chunk;
         (chunk = input->next_chunk) != NULL && chunk->time_ns <= time_ns && !input->stopped;
         input->next_chunk = chunk->next) {
        dg_error error;
        show_play(input, chunk->time_ns);
        if (dg_player_feed(input->player, chunk->time_ns, chunk->bytes, chunk->size, &error) !=
            DG_OK)
            show_complain(input, error.message);
    }
    show_play(input, time_ns);
    input->now_ns = time_ns;
}

static void show_drop_chunks(show *input) {
    while (input->first_chunk != NULL) {
        show_chunk *next = input->first_chunk->next;
        free(input->first_chunk);
        input->first_chunk = next;
    }
    input->last_chunk = input->next_chunk = NULL;
    input->kept_size = 0;
}

void show_close(show *input) {
    show_unload(input);
    show_drop_chunks(input);
    free(input->transfers_ns);
    input->transfers_ns = NULL;
    input->transfer_count = input->transfer_capacity = 0;
}

void show_load(show *input, const char *path) {
    show_close(input);
    if (path != input->path) (void)snprintf(input->path, sizeof input->path, "%s", path);
    if (stat(input->path, &input->file) != 0) memset(&input->file, 0, sizeof input->file);
    input->live = strcmp(input->path, "-") == 0;
    input->forgetful = false;
    input->end_ns = 0;
    input->trouble[0] = '\0';
    /* A first pass finds the length, the transfers to step through, and any fault. */
    input->surveying = !input->live;
    show_rewind(input);
    show_play(input, input->live ? 0 : DG_NEVER);
    input->surveying = false;
    if (!input->live) show_rewind(input);
    tool_clear_progress();
}

/* Reads only when the script has nothing left to do, so a fast writer is held back. */
static void show_read_live(show *input) {
    struct pollfd waiting = {.fd = STDIN_FILENO, .events = POLLIN};
    char bytes[SHOW_CHUNK_SIZE];
    if (input->live_ended || input->stopped || input->next_chunk != NULL ||
        dg_player_state(input->player)->time_ns >= input->now_ns || poll(&waiting, 1, 0) <= 0)
        return;
    const ssize_t count = read(STDIN_FILENO, bytes, sizeof bytes);
    if (count < 0 && (errno == EINTR || errno == EAGAIN)) return;
    const size_t size = count > 0 ? (size_t)count : 0;
    show_chunk *chunk = malloc(sizeof *chunk + size);
    input->live_ended = size == 0 || chunk == NULL;
    if (chunk == NULL) {
        show_complain(input, "out of memory");
        return;
    }
    if (input->kept_size > SHOW_MAX_KEPT) {
        show_drop_chunks(input);
        input->forgetful = true;
    }
    *chunk = (show_chunk){.time_ns = input->now_ns, .size = size};
    memcpy(chunk->bytes, bytes, size);
    *(input->last_chunk != NULL ? &input->last_chunk->next : &input->first_chunk) = chunk;
    input->last_chunk = input->next_chunk = chunk;
    input->kept_size += sizeof *chunk + size;
    show_seek(input, input->now_ns);
}

void show_refresh(show *input) {
    struct stat now;
    const struct stat *then = &input->file;
    if (input->live) show_read_live(input);
    else if (input->path[0] != '\0' && stat(input->path, &now) == 0 &&
             (now.st_ino != then->st_ino || now.st_size != then->st_size ||
              now.st_mtim.tv_sec != then->st_mtim.tv_sec ||
              now.st_mtim.tv_nsec != then->st_mtim.tv_nsec)) {
        show_load(input, input->path);
    }
}

uint64_t show_transfer(const show *input, bool after) {
    size_t low = 0;
    size_t high = input->transfer_count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (input->transfers_ns[middle] <= input->now_ns) low = middle + 1;
        else high = middle;
    }
    /* `low` transfers have happened; a step back undoes the last of them. */
    if (after) return low < input->transfer_count ? input->transfers_ns[low] : DG_NEVER;
    return low >= 2 ? input->transfers_ns[low - 2] : 0;
}
