option(DOTGLASS_LIBFUZZER "Build the libFuzzer program; needs clang" OFF)

add_library(fuzz-targets STATIC targets.c)
dotglass_compile(fuzz-targets)
target_link_libraries(fuzz-targets PUBLIC dotglass-rig dotglass_uses::zip ZLIB::ZLIB)
if(TARGET dotglass-avr)
  target_sources(fuzz-targets PRIVATE "${PROJECT_SOURCE_DIR}/frontends/avr/firmware.c"
    "${PROJECT_SOURCE_DIR}/frontends/avr/hex.c")
  target_compile_definitions(fuzz-targets PRIVATE FUZZ_FIRMWARE)
  target_link_libraries(fuzz-targets PUBLIC dotglass-tool dotglass_uses::elf)
endif()

add_cmocka(fuzz_inputs replay.c)
target_link_libraries(test-fuzz_inputs PRIVATE fuzz-targets)

if(DOTGLASS_LIBFUZZER)
  add_executable(fuzzer libfuzzer.c)
  dotglass_compile(fuzzer)
  target_link_libraries(fuzzer PRIVATE fuzz-targets -fsanitize=fuzzer)
  set_target_properties(fuzzer PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
endif()
