# dotglass_add_checks(FOLDER [PREFIX text] [OPTIONS option...])
#
# One CTest test for each script and capture below FOLDER, which runs `dotglass check` on it.
# Pictures of failures go to dotglass-failures in the build folder.
function(dotglass_add_checks folder)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "PREFIX" "OPTIONS")
  if(NOT TARGET dotglass::cli)
    message(FATAL_ERROR "dotglass_add_checks needs the dotglass command; in a subproject, set DOTGLASS_IO to ON")
  endif()
  get_filename_component(folder "${folder}" ABSOLUTE)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE "${folder}"
    "${folder}/*.lcd" "${folder}/*.vcd" "${folder}/*.sr" "${folder}/*.csv")
  if(NOT files)
    message(FATAL_ERROR "dotglass_add_checks: ${folder} has no .lcd, .vcd, .sr or .csv file")
  endif()
  foreach(file IN LISTS files)
    add_test(NAME "${arg_PREFIX}${file}" WORKING_DIRECTORY "${folder}"
      COMMAND dotglass::cli check "${file}" --out "${CMAKE_CURRENT_BINARY_DIR}/dotglass-failures" ${arg_OPTIONS})
  endforeach()
endfunction()
