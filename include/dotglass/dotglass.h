/* dotglass: dot-matrix LCD modules, from the connector to the glass. Link dotglass::dotglass. */
#ifndef DOTGLASS_DOTGLASS_H
#define DOTGLASS_DOTGLASS_H

#include <dotglass/base.h>
#include <dotglass/font.h>
#include <dotglass/frame.h>
#include <dotglass/host.h>
#include <dotglass/inspect.h>
#include <dotglass/lcd.h>
#include <dotglass/pins.h>
#include <dotglass/render.h>
#include <dotglass/snapshot.h>
#include <dotglass/watch.h>

#endif
