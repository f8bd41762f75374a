/* A Z80 with an EA-X module on two I/O ports, as in Epson's block diagram: address line A0 goes to
 * the module's A0. The machine is saved in the middle of the text, run on, and rewound. */
#include <dotglass/dotglass.h>
#include <stdio.h>
#include <string.h>
#include <z80ex/z80ex.h>

enum { CPU_HZ = 4000000 };

// clang-format off
static const char program[] =
    "\x31\x00\x01"  /* 00       ld sp,100h  */
    "\x21\x1E\x00"  /* 03       ld hl,bytes */
    "\x0E\x00"      /* 06       ld c,0      ; commands */
    "\xCD\x10\x00"  /* 08       call send   */
    "\x0C"          /* 0B       inc c       ; characters */
    "\xCD\x10\x00"  /* 0C       call send   */
    "\x76"          /* 0F       halt        */
    "\x7E\x23"      /* 10 send: ld a,(hl) ; inc hl */
    "\xB7\xC8"      /* 12       or a ; ret z */
    "\x47"          /* 14       ld b,a      */
    "\xDB\x00"      /* 15 busy: in a,(0)    */
    "\x17\x38\xFB"  /* 17       rla ; jr c,busy */
    "\xED\x41"      /* 1A       out (c),b   */
    "\x18\xF2"      /* 1C       jr send     */
    "\x10\x01\x0D\0" /* 1E bytes: reset, clear, display on */
    "Hello from a Z80";
// clang-format on

typedef struct machine {
    uint8_t ram[256];
    uint64_t cycles;
    Z80EX_WORD registers[regIFF2 + 1]; /* this and `lcd` only in a saved machine */
    uint8_t lcd[1024];
} machine;

static machine live;
static dg_lcd *lcd;

static uint64_t now_ns(Z80EX_CONTEXT *cpu) {
    return dg_cycles_to_ns(live.cycles + (uint64_t)z80ex_op_tstate(cpu), CPU_HZ);
}

static Z80EX_BYTE read_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, int m1, void *ram) {
    (void)cpu, (void)m1;
    return ((uint8_t *)ram)[address % sizeof live.ram];
}

static void write_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, Z80EX_BYTE value, void *ram) {
    (void)cpu;
    ((uint8_t *)ram)[address % sizeof live.ram] = value;
}

static Z80EX_BYTE read_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, void *module) {
    return dg_read(module, now_ns(cpu), port & 1);
}

static void write_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, Z80EX_BYTE value, void *module) {
    dg_write(module, now_ns(cpu), port & 1, value);
}

static void show(const char *label) {
    char row[DG_ROW_TEXT_SIZE];
    dg_row_text(lcd, 0, row, sizeof row);
    printf("%-8s [%s] at cycle %llu\n", label, row, (unsigned long long)live.cycles);
}

/* Stops between whole instructions only, never after a prefix. */
static void run(Z80EX_CONTEXT *cpu, uint32_t characters) {
    while (!z80ex_doing_halt(cpu) &&
           (dg_address(lcd, 0) < characters || z80ex_last_op_type(cpu) != 0))
        live.cycles += (uint64_t)z80ex_step(cpu);
}

int main(void) {
    dg_error error = {DG_OK, ""};
    lcd = dg_new("EA-X16027AR", NULL);
    Z80EX_CONTEXT *cpu = z80ex_create(read_memory, live.ram, write_memory, live.ram, read_port, lcd,
                                      write_port, lcd, NULL, NULL);
    if (lcd == NULL || cpu == NULL) return 1;
    memcpy(live.ram, program, sizeof program);

    run(cpu, 5);
    machine saved = live;
    for (Z80_REG_T i = regAF; i <= regIFF2; i++) saved.registers[i] = z80ex_get_reg(cpu, i);
    if (dg_snapshot_save(lcd, saved.lcd, sizeof saved.lcd, &error) != DG_OK) puts(error.message);
    show("saved");
    run(cpu, 40);
    show("finished");

    live = saved;
    z80ex_reset(cpu);
    for (Z80_REG_T i = regAF; i <= regIFF2; i++) z80ex_set_reg(cpu, i, saved.registers[i]);
    if (dg_snapshot_load(lcd, saved.lcd, sizeof saved.lcd, &error) != DG_OK) puts(error.message);
    show("rewound");
    run(cpu, 40);
    show("finished");

    const bool lost = dg_diagnostic_count(lcd, DG_DIAG_WRITE_WHILE_BUSY) > 0;
    z80ex_destroy(cpu);
    dg_free(lcd);
    return lost || error.status != DG_OK;
}
