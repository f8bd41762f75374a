/* The drivers of the EG7504C-RS. Only a write to RAM takes time. */
#include "model.h"

enum { PAGES = 30, COLUMNS = 320, LAST_COLUMN = 639, WRITE_CYCLE_NS = 1300 };

/* Named as the sheet names them. */
typedef enum opcode {
    CCCLR = 0x05,
    PCCLR = 0x0A,
    CASET = 0x15,
    NOP = 0x25,
    PDIR = 0x4A,
    CDIR = 0x4B,
    CNTCLR = 0x56,
    CAINC = 0x5A,
    CADEC = 0x5B,
    MWRITE = 0x5C,
    PDNOR = 0x6A,
    PDINV = 0x6B,
    PASET = 0x75,
    SLPOFF = 0x94,
    SLPON = 0x95,
    DISNOR = 0xA6,
    DISINV = 0xA7,
    DTYSET = 0xA8,
    DOFF = 0xAE,
    DON = 0xAF,
    DVDSET = 0xB4,
    VOLRD = 0xB6,
    RETURN = 0xBE,
    VOLCTL = 0xC6
} opcode;

typedef struct eg7504c {
    countdown busy;
    uint8_t ram[PAGES][COLUMNS];
    unsigned page, page_register, column, column_register, lines, parameters;
    uint8_t command, halves, volume;
    bool display, awake, inverted, pages_reversed, columns_down, along_pages;
} eg7504c;

static void power_on(void *chip, const board *on) {
    eg7504c *c = chip;
    (void)on;
    c->lines = 240;
    c->halves = 3;
}

static void run(void *chip, uint64_t ns) {
    eg7504c *c = chip;
    countdown_run(&c->busy, ns);
}

static void next_page(eg7504c *c) {
    if (c->page < PAGES - 1) c->page++;
}

static void next_column(eg7504c *c, bool down) {
    if (down && c->column > 0) c->column--;
    if (!down && c->column < LAST_COLUMN) c->column++;
}

static void return_command(eg7504c *c) {
    if (c->along_pages) {
        c->page = c->page_register;
        next_column(c, false);
    } else {
        c->column = c->column_register;
        next_page(c);
    }
}

static void command(eg7504c *c, uint8_t code) {
    c->command = code;
    c->parameters = 0;
    switch (code) {
    case DON:
    case DOFF: c->display = code == DON; break;
    case SLPON:
    case SLPOFF: c->awake = code == SLPOFF; break;
    case PDNOR:
    case PDINV: c->pages_reversed = code == PDINV; break;
    case CAINC:
    case CADEC: c->columns_down = code == CADEC; break;
    case PDIR:
    case CDIR: c->along_pages = code == PDIR; break;
    case DISNOR:
    case DISINV: c->inverted = code == DISINV; break;
    case CNTCLR: c->page = c->page_register = c->column = c->column_register = 0; break;
    case PCCLR: c->page = c->page_register; break;
    case CCCLR: c->column = c->column_register; break;
    case RETURN: return_command(c); break;
    default: break;
    }
}

static void write_ram(eg7504c *c, uint8_t value) {
    countdown_start_ns(&c->busy, WRITE_CYCLE_NS);
    if (c->page < PAGES && c->column < COLUMNS) {
        uint8_t turned = 0;
        for (int bit = 0; bit < 8; bit++) turned |= (uint8_t)((value >> bit & 1) << (7 - bit));
        c->ram[c->pages_reversed && c->page < 25 ? 24 - c->page : c->page][c->column] =
            c->pages_reversed ? turned : value;
    }
    if (c->along_pages) next_page(c);
    else next_column(c, c->columns_down);
}

static void parameter(eg7504c *c, uint8_t value) {
    unsigned index = c->parameters++;
    if (c->command == CASET && index == 1) {
        c->column = c->column_register = (c->column_register & 0x1F) | (value & 0x1FU) << 5;
    }
    if (index > 0) return;
    switch (c->command) {
    case CASET: c->column_register = (c->column_register & 0x3E0) | (value & 0x1FU); break;
    case PASET: c->page = c->page_register = value & 0x1F; break;
    case DTYSET: c->lines = ((value & 0x3FU) + 1) * 4; break;
    case DVDSET: c->halves = value & 3; break;
    case VOLCTL: c->volume = value & 0x1F; break;
    default: break;
    }
}

static void write_strobe(void *chip, bool a0, uint8_t pins) {
    eg7504c *c = chip;
    if (c->busy.tenths) return;
    if (!a0) command(c, pins);
    else if (c->command == MWRITE) write_ram(c, pins);
    else parameter(c, pins);
}

/* Assumed: once for each VOLRD. */
static uint8_t read_volume(eg7504c *c) {
    if (c->command != VOLRD) return 0;
    c->command = NOP;
    return c->volume;
}

static uint8_t read_strobe(void *chip, bool a0) {
    eg7504c *c = chip;
    if (a0) return read_volume(c);
    return (uint8_t)(0x01 | !c->busy.tenths << 7 | !c->pages_reversed << 6 | !c->columns_down << 5 |
                     !c->along_pages << 4 | !c->display << 3 | !c->awake << 2 | !c->inverted << 1);
}

static uint32_t address(const void *chip) {
    const eg7504c *c = chip;
    return c->page * 1024 + c->column;
}

static bool lit(const void *chip, unsigned com, unsigned seg) {
    const eg7504c *c = chip;
    if (!c->display || !c->awake || com >= c->lines) return false;
    if (!bit(c->halves, seg < COLUMNS / 2 ? 1 : 0)) return false;
    return bit(c->ram[com / 8][seg], com % 8) != c->inverted;
}

static outlook look_ahead(const void *chip) {
    const eg7504c *c = chip;
    return (outlook){.ready_in_ns = countdown_left_ns(&c->busy), .width = WHOLE_BYTES};
}

const model eg7504c_model = {sizeof(eg7504c), power_on, run,        write_strobe, read_strobe, NULL,
                             address,         lit,      look_ahead, NULL};
