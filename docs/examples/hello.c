#include <dotglass/dotglass.h>
#include <stdio.h>

int main(void) {
    uint64_t now = 0; /* nanoseconds */
    dg_lcd *lcd = dg_new("16x2", NULL);
    dg_host_init(lcd, &now, DG_WIDTH_FULL);
    dg_write(lcd, now, 1, 'A');
    dg_write(lcd, now + 10000, 1, 'B'); /* too soon: lost, as on the chip */
    dg_write(lcd, now + 50000, 1, 'C');
    char row[DG_ROW_TEXT_SIZE];
    dg_row_text(lcd, 0, row, sizeof row);
    puts(row); /* AC */
    dg_free(lcd);
}
