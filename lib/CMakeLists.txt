include(DotglassFindFiles)
include(DotglassFindLibrary)
include(DotglassFonts)

# In the order of dg_rom, which has `custom` among them.
set(roms a00 a02 cyrillic european ks0073 sed1200-0a sed1200-0b upd7228 st7032)
list(TRANSFORM roms REPLACE ".+" "${PROJECT_SOURCE_DIR}/fonts/\\0.font")
dotglass_compile_fonts("${PROJECT_BINARY_DIR}/roms.c" ${roms})

dotglass_find_files(core ../emu/*.c text/*.c core/*.c glass/*.c)
list(APPEND core "${PROJECT_BINARY_DIR}/roms.c")
dotglass_add_library(dotglass dotglass SOURCES ${core})

if(DOTGLASS_INSTALL)
  dotglass_find_files(headers ../emu/*.h ../include/*.h text/*.h core/*.h glass/*.h)
  set(out "${PROJECT_BINARY_DIR}/amalgamation")
  add_custom_command(OUTPUT "${out}/dotglass.c" "${out}/dotglass.h" VERBATIM
    COMMAND ${CMAKE_COMMAND} "-DROOT=${PROJECT_SOURCE_DIR}" "-DOUT=${out}" "-DSOURCES=${core}"
      -P "${CMAKE_CURRENT_SOURCE_DIR}/cmake/DotglassAmalgamate.cmake"
    DEPENDS ${core} ${headers} cmake/DotglassAmalgamate.cmake)
  add_custom_target(dotglass-amalgamation ALL DEPENDS "${out}/dotglass.c")
endif()

if(NOT DOTGLASS_IO)
  return()
endif()
find_package(PNG 1.6 QUIET)
if(NOT PNG_FOUND OR NOT UNIX)
  message(STATUS "dotglass: no libpng (libpng-dev) or no POSIX, so no dotglass::io and no programs")
  return()
endif()

dotglass_find_files(io io/*.c image/*.c golden/*.c script/*.c capture/*.c record/*.c
  advice/*.c player/*.c)
set(uses PNG::PNG)
# For pkg-config. giflib has no .pc file.
set(packages libpng)
set(flags "-lm")
find_package(GIF 5.1 QUIET)
if(GIF_FOUND)
  # giflib 5.2 dropped its quantiser from the library; Debian and Fedora put it back.
  include(CheckSymbolExists)
  set(CMAKE_REQUIRED_LIBRARIES GIF::GIF)
  check_symbol_exists(GifQuantizeBuffer gif_lib.h DOTGLASS_GIF_QUANTISES)
  unset(CMAKE_REQUIRED_LIBRARIES)
endif()
if(GIF_FOUND AND DOTGLASS_GIF_QUANTISES)
  list(APPEND uses GIF::GIF)
  string(PREPEND flags "-lgif ")
  list(FILTER io EXCLUDE REGEX "/gif_absent\\.c$")
else()
  message(STATUS "dotglass: no giflib (libgif-dev) with GifQuantizeBuffer, so no GIF output")
  list(FILTER io EXCLUDE REGEX "/gif\\.c$")
endif()
dotglass_find_library(zip zip.h)
if(TARGET dotglass_uses::zip)
  list(APPEND uses dotglass_uses::zip)
  string(APPEND packages " libzip")
  list(FILTER io EXCLUDE REGEX "/sigrok_absent\\.c$")
else()
  message(STATUS "dotglass: no libzip (libzip-dev), so no sigrok .sr input")
  list(FILTER io EXCLUDE REGEX "/sigrok\\.c$")
endif()
set(dotglass_io_uses ${uses} PARENT_SCOPE)
set(dotglass_io_packages "${packages}" PARENT_SCOPE)
set(dotglass_io_flags "${flags}" PARENT_SCOPE)

dotglass_add_library(dotglass-io io BASE dotglass SOURCES ${io} USES ${uses})
