cmake_minimum_required(VERSION 3.21)

file(STRINGS include/dotglass/base.h dotglass_version REGEX "define DG_VERSION ")
string(REGEX MATCH "[0-9.]+" dotglass_version "${dotglass_version}")
project(dotglass VERSION ${dotglass_version} LANGUAGES C
  DESCRIPTION "Cycle-accurate emulator of dot-matrix LCD modules")

# As a subproject it builds the core alone, and sets nothing outside its own targets.
option(DOTGLASS_IO "Build dotglass::io and the dotglass command" ${PROJECT_IS_TOP_LEVEL})
option(DOTGLASS_SDL "Build dotglass::sdl and dotglass-view" ${PROJECT_IS_TOP_LEVEL})
option(DOTGLASS_AVR "Build dotglass-avr" ${PROJECT_IS_TOP_LEVEL})
option(DOTGLASS_I2C "Build dotglass-i2c, on Linux" ${PROJECT_IS_TOP_LEVEL})
option(DOTGLASS_INSTALL "Add install rules and packages" ${PROJECT_IS_TOP_LEVEL})
option(DOTGLASS_STATIC_AND_SHARED "Also build the kind that BUILD_SHARED_LIBS does not choose" ${PROJECT_IS_TOP_LEVEL})
set(DOTGLASS_ONLY "" CACHE STRING "Keep only these controllers and ROMs, as in hd44780;rom-a00")
option(DOTGLASS_TESTS "Build the tests" OFF)
option(DOTGLASS_STRICT "Make type warnings errors in the product's source" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE RelWithDebInfo CACHE STRING "Build type" FORCE)
endif()

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/lib/cmake")
include(DotglassTargets)
include(DotglassChecks)

add_subdirectory(lib)
add_subdirectory(frontends)

if(DOTGLASS_INSTALL)
  include(DotglassInstall)
endif()

if(DOTGLASS_TESTS)
  enable_testing()
  dotglass_find_library(cmocka cmocka.h)
  add_subdirectory(docs/examples)
  add_subdirectory(tests)
endif()
