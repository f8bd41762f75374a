/* Stands in for sigrok.c where libzip was missing at build time. */
#include "lib/capture/capture.h"

dg_status dg_sigrok_open(dg_capture *capture, dg_error *error) {
    return dg_io_fail_at(error, capture->source->name, 0,
                         "this build has no libzip, so it reads no .sr files; export a VCD");
}
