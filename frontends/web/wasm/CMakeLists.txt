# The C code as WebAssembly: core.wasm, and readers.wasm, which also plays files.
cmake_minimum_required(VERSION 3.21)
set(CMAKE_TOOLCHAIN_FILE "${CMAKE_CURRENT_SOURCE_DIR}/toolchain.cmake")
project(dotglass-wasm LANGUAGES C)

set(CMAKE_BUILD_TYPE Release)
set(CMAKE_C_FLAGS_RELEASE "-O2 -mbulk-memory -ftls-model=local-exec")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_EXECUTABLE_SUFFIX .wasm)

get_filename_component(root ../../.. ABSOLUTE)
add_subdirectory("${root}" dotglass EXCLUDE_FROM_ALL)

# With the stack first, an overflow traps where it would otherwise overwrite data.
add_link_options(LINKER:--stack-first,-z,stack-size=1048576,--max-memory=2147483648,--strip-all)

# A module exports the functions that those TypeScript files declare.
function(add_module name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;DECLARED")
  add_executable(${name} ${arg_SOURCES} $<TARGET_OBJECTS:dotglass_objects>)
  dotglass_compile_product(${name})
  target_link_options(${name} PRIVATE -mexec-model=reactor)

  foreach(file IN LISTS arg_DECLARED)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    file(READ ${file} declarations)
    string(REGEX MATCHALL "\n  [a-z][a-z0-9_]+\\(" functions "${declarations}")
    list(TRANSFORM functions REPLACE "\n  (.*)\\(" "LINKER:--export=\\1")
    target_link_options(${name} PRIVATE ${functions})
  endforeach()
endfunction()

add_module(core SOURCES lcd.c DECLARED ../package/exports.ts)

# dotglass::io, with port/ in place of the files that need an operating system or a C library.
list(TRANSFORM DOTGLASS_IO_FOLDERS REPLACE ".+" "${root}/lib/\\0/*.c" OUTPUT_VARIABLE patterns)
dotglass_find_files(io ${patterns})
list(FILTER io EXCLUDE REGEX "/(archive|gif|outfile|png|sigrok_absent|system)\\.c$")
dotglass_find_files(port port/*.c)
set_property(SOURCE port/system.c PROPERTY COMPILE_DEFINITIONS _GNU_SOURCE)

set(shared common/listing.c common/log.c common/text.c common/trial.c avr/hex.c)
list(TRANSFORM shared PREPEND "${root}/frontends/")
add_module(readers SOURCES lcd.c player.c study.c ${io} ${port} ${shared}
  DECLARED ../package/exports.ts ../package/readers/exports.ts)

add_executable(fingerprint EXCLUDE_FROM_ALL "${root}/tests/package/fingerprint.c"
  "${root}/tests/support/traffic.c" $<TARGET_OBJECTS:dotglass_objects>)
dotglass_compile(fingerprint)
