/* From the EG7504C's RAM to its outputs. */
#include "emu/controllers/eg7504c/eg7504c.h"

void dg_eg7504c_columns(const dg_chip *chip, uint8_t band, uint16_t first, uint16_t count,
                        uint8_t *restrict out) {
    const dg_eg7504c *eg = (const dg_eg7504c *)chip;
    const int lines =
        eg->display && !eg->sleep ? eg7504c_duty_lines(eg) - band * DG_BAND_HEIGHT : 0;
    const uint8_t scanned =
        lines >= DG_BAND_HEIGHT ? 0xFF : (uint8_t)(lines > 0 ? (1 << lines) - 1 : 0);
    if (band >= EG7504C_PAGES) memset(out, 0, count);
    else memcpy(out, &eg->ram[band * EG7504C_COLUMNS + first], count);
    if (!eg->inverted && scanned == 0xFF && (eg->drivers_on & 3) == 3) return;
    for (size_t i = 0; i < count; i++) {
        const bool on = eg->drivers_on & (first + i < EG7504C_COLUMNS / 2 ? 2 : 1);
        out[i] = on ? (uint8_t)((eg->inverted ? ~out[i] : out[i]) & scanned) : 0;
    }
}
