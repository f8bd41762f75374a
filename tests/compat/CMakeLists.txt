# The traffic driver. run.sh builds this folder alone, against the release's headers. Within the
# project it gets today's, which serves the lint and runs by hand.
if(NOT COMMAND dotglass_compile)
  cmake_minimum_required(VERSION 3.21)
  project(dotglass-compat C)

  function(dotglass_compile target)
    set_target_properties(${target} PROPERTIES C_STANDARD 11 C_STANDARD_REQUIRED ON C_EXTENSIONS OFF)
    target_include_directories(${target} PRIVATE "${RELEASE_HEADERS}")
    target_compile_definitions(${target} PRIVATE _XOPEN_SOURCE=700)
  endfunction()
endif()

include(../../lib/cmake/DotglassFindFiles.cmake)
dotglass_find_files(sources driver/*.c)
list(FILTER sources EXCLUDE REGEX "/(compare|record)\\.c$")
add_library(compat-driver STATIC ${sources})
dotglass_compile(compat-driver)

# They link no libdotglass: its functions would stand in for those of the libraries they load.
foreach(name compare record)
  add_executable(compat-${name} driver/${name}.c)
  dotglass_compile(compat-${name})
  target_link_libraries(compat-${name} PRIVATE compat-driver ${CMAKE_DL_LIBS})
endforeach()
