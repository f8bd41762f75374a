set(DOTGLASS_STDIODEMO /usr/share/doc/avr-libc/examples/stdiodemo CACHE PATH "avr-libc's stdiodemo")

set(DOTGLASS_LCDPROC / CACHE PATH "Where lcdproc and its extra drivers are installed or unpacked")

function(add_script name)
  add_test(NAME ${name} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/${name}.sh" ${ARGN})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77
    ENVIRONMENT "LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/leaks.txt:print_suppressions=0")
endfunction()

foreach(name same_picture record)
  add_executable(tool-${name} ${name}.c)
  dotglass_compile(tool-${name})
  target_link_libraries(tool-${name} PRIVATE dotglass::io)
endforeach()

set(dotglass $<TARGET_FILE:dotglass-cli>)
add_script(cli ${dotglass})
add_script(diagnosis ${dotglass})
add_script(faults ${dotglass})
add_script(safety ${dotglass})
add_script(pictures ${dotglass} $<TARGET_FILE:tool-same_picture>)
add_script(other_tools ${dotglass} $<TARGET_FILE:tool-record>)

if(TARGET dotglass-avr)
  add_script(avr $<TARGET_FILE:dotglass-avr> ${dotglass} "${DOTGLASS_STDIODEMO}")
  add_script(avr_boards $<TARGET_FILE:dotglass-avr>)
  set(programs DOTGLASS_AVR=$<TARGET_FILE:dotglass-avr>)
endif()

if(TARGET dotglass-i2c)
  add_script(i2c $<TARGET_FILE:dotglass-i2c> ${dotglass} "${DOTGLASS_LCDPROC}")
  list(APPEND programs DOTGLASS_I2C=$<TARGET_FILE:dotglass-i2c>)

  # The test builds it its own way; this is for the linters.
  add_library(client-plain OBJECT clients/plain.c)
  dotglass_compile(client-plain)
endif()

if(TARGET dotglass-view)
  add_cmocka(viewer_events viewer_events.c)
  target_link_libraries(test-viewer_events PRIVATE dotglass-viewer)
  set_tests_properties(viewer_events PROPERTIES ENVIRONMENT "SDL_VIDEODRIVER=dummy;ASAN_OPTIONS=detect_leaks=0")

  add_cmocka(viewer viewer.c)
  # Video drivers keep memory to the end, and may be unloaded before a leak check can name them.
  set_tests_properties(viewer PROPERTIES ENVIRONMENT
    "DOTGLASS_VIEW=$<TARGET_FILE:dotglass-view>;DOTGLASS_WINDOW=$<TARGET_FILE:example-window>;${programs};ASAN_OPTIONS=detect_leaks=0")
endif()
