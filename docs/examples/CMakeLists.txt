# A copy of this folder builds against the installed package.
if(NOT TARGET dotglass::dotglass)
  cmake_minimum_required(VERSION 3.21)
  project(dotglass-examples C)
  find_package(dotglass 1 REQUIRED COMPONENTS io OPTIONAL_COMPONENTS sdl)
  enable_testing()
endif()

function(add_example name library)
  add_executable(example-${name} ${ARGN})
  set_target_properties(example-${name} PROPERTIES C_STANDARD 11)
  target_link_libraries(example-${name} PRIVATE ${library})
endfunction()

add_example(hello dotglass::dotglass hello.c)
add_test(NAME example-hello COMMAND example-hello)
set_tests_properties(example-hello PROPERTIES PASS_REGULAR_EXPRESSION "^AC +\n$")

add_example(native dotglass::dotglass native.c)
add_test(NAME example-native COMMAND example-native)

if(TARGET dotglass::sdl)
  find_package(SDL2 CONFIG)
  add_example(window "dotglass::sdl;SDL2::SDL2" window.c)
endif()

dotglass_find_library(z80ex z80ex/z80ex.h)
if(TARGET dotglass_uses::z80ex)
  add_example(z80 "dotglass::dotglass;dotglass_uses::z80ex" z80.c)
else()
  message(STATUS "dotglass: no z80ex (libz80ex-dev), so no Z80 example")
endif()

dotglass_find_library(cmocka cmocka.h)
if(NOT TARGET dotglass_uses::cmocka)
  message(STATUS "dotglass: no cmocka (libcmocka-dev), so no firmware example")
  return()
endif()

# The second build has one delay too short, and must fail with that delay's name.
foreach(name menu menu-hasty)
  add_example(${name} "dotglass::io;dotglass_uses::cmocka" firmware/display.c firmware/menu.c firmware/test_menu.c)
  add_test(NAME example-${name} COMMAND example-${name} WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/firmware")
endforeach()
target_compile_definitions(example-menu-hasty PRIVATE CLEAR_DELAY_US=2000)
set_tests_properties(example-menu-hasty PROPERTIES PASS_REGULAR_EXPRESSION
  "after CLEAR_DELAY_US: [^\n]* after Clear Display, which takes 2.16 ms.*test_menu.c:[0-9]+: error")
