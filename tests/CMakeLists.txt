set(DOTGLASS_MATERIAL "" CACHE PATH "Folder with captures/ and reference/roms/; its tests are skipped without it")

if(NOT TARGET dotglass_uses::cmocka OR NOT TARGET dotglass_uses::zip OR NOT TARGET dotglass-cli)
  message(FATAL_ERROR "The tests need cmocka, libpng, libzip and giflib: run ./dev test")
endif()
find_package(GIF REQUIRED)
find_package(PNG REQUIRED)
find_package(Threads REQUIRED)

dotglass_find_files(sources support/*.c)
add_library(dotglass-rig STATIC ${sources})
dotglass_compile(dotglass-rig)
target_link_libraries(dotglass-rig PUBLIC dotglass::io dotglass_uses::cmocka)
target_compile_definitions(dotglass-rig PUBLIC TESTS_DIR="${CMAKE_CURRENT_SOURCE_DIR}")

function(add_cmocka name)
  add_executable(test-${name} ${ARGN})
  dotglass_compile(test-${name})
  target_link_libraries(test-${name} PRIVATE dotglass-rig dotglass_uses::zip GIF::GIF Threads::Threads)
  add_test(NAME ${name} COMMAND test-${name})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 ENVIRONMENT "DOTGLASS_MATERIAL=${DOTGLASS_MATERIAL}")
endfunction()

dotglass_find_files(sources unit/*.c property/*.c)
if(BUILD_SHARED_LIBS)
  # It calls what a shared library hides.
  list(FILTER sources EXCLUDE REGEX "/shape\\.c$")
endif()
foreach(source IN LISTS sources)
  get_filename_component(name ${source} NAME_WE)
  add_cmocka(${name} ${source})
endforeach()
target_link_libraries(test-golden PRIVATE PNG::PNG)
target_link_libraries(test-snapshot PRIVATE ZLIB::ZLIB)
target_link_options(test-faults PRIVATE LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=strdup)

# The reference models see the public API alone.
dotglass_find_files(sources reference/*.c)
add_executable(test-reference ${sources})
dotglass_compile(test-reference)
target_link_libraries(test-reference PRIVATE dotglass::dotglass dotglass_uses::cmocka)
target_compile_definitions(test-reference PRIVATE FONTS_DIR="${PROJECT_SOURCE_DIR}/fonts")
add_test(NAME reference COMMAND test-reference)

add_subdirectory(bench)
add_subdirectory(compat)
add_subdirectory(fuzz)
add_subdirectory(programs)

add_test(NAME includes COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/lint/test_includes.sh")

dotglass_add_checks(scripts PREFIX scripts/ OPTIONS --strict)
dotglass_find_files(demos ../docs/examples/demos/*.lcd)
foreach(demo IN LISTS demos)
  get_filename_component(name ${demo} NAME_WE)
  add_test(NAME demos/${name} COMMAND dotglass::cli check --strict ${demo}
    --golden "${CMAKE_CURRENT_SOURCE_DIR}/golden/demos/${name}.png" --out dotglass-failures)
endforeach()

if(DOTGLASS_INSTALL AND DOTGLASS_STATIC_AND_SHARED AND TARGET dotglass-sdl)
  foreach(way package pkg-config subdirectory fetch amalgamation cpack)
    add_test(NAME package/${way} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/package/consume.sh" "${PROJECT_BINARY_DIR}" ${way})
    # Each installs, which writes the build folder's manifest.
    set_tests_properties(package/${way} PROPERTIES SKIP_RETURN_CODE 77 RESOURCE_LOCK install)
  endforeach()
  add_test(NAME package/only COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/package/only.sh" "${PROJECT_BINARY_DIR}")
endif()

# The web tests compare it with its WebAssembly build.
add_executable(tool-fingerprint package/fingerprint.c)
dotglass_compile(tool-fingerprint)
target_link_libraries(tool-fingerprint PRIVATE dotglass-rig)

# Built here only so that the linters see it.
add_library(package-only OBJECT package/only.c)
dotglass_compile(package-only)

if(TARGET example-z80)
  add_test(NAME example-z80 COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/programs/z80.sh" $<TARGET_FILE:example-z80>)
endif()
