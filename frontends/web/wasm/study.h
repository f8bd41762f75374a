/* What the playground shows of a run, from the code that the dotglass command uses. One module is
 * studied at a time. */
#ifndef DG_WEB_STUDY_H
#define DG_WEB_STUDY_H

#include "frontends/web/wasm/player.h"

/* `severity` is NULL for a transfer. Times are doubles, which cost JavaScript less. */
void HOST(on_line)(double time_ns, double end_ns, const char *text, const char *severity);
void HOST(on_fault)(double time_ns, double measured_ns, double required_ns, const char *severity);

/* The pins after a change, or those that a whole transfer stands for. */
void HOST(on_levels)(double time_ns, dg_pins levels, bool transfer);

/* Takes all of the module's callbacks. False if memory ran out. */
bool web_study(dg_lcd *lcd);

/* Ends the trace, and puts each kind of report once. */
void web_put_findings(void);

/* Tries advice, and gives as notices what helped. It spoils the findings. */
void web_advise(const trial_input *input, const dg_player *player);

/* Puts the corners, the restarts and the margins. */
dg_status web_put_corners(trial_input *input);

/* Puts where an Intel HEX file's flash and EEPROM are, until the next call. */
dg_status web_put_firmware(const char *path);

#endif
