/* Files: pictures, scripts, captures, recordings and golden checks. Link dotglass::io. */
#ifndef DOTGLASS_IO_H
#define DOTGLASS_IO_H

#include <dotglass/corners.h>
#include <dotglass/dotglass.h>
#include <dotglass/golden.h>
#include <dotglass/image.h>
#include <dotglass/player.h>
#include <dotglass/record.h>

#endif
