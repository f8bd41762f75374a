# dotglass_add_checks(FOLDER [PREFIX text] [OPTIONS option...])
#
# One CTest test for each script and capture that `dotglass check FOLDER` would take.
# Pictures of failures go to dotglass-failures in the build folder.
function(dotglass_add_checks folder)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "PREFIX" "OPTIONS")
  if(NOT TARGET dotglass::cli)
    message(FATAL_ERROR "dotglass_add_checks needs the dotglass command; in a subproject, set DOTGLASS_IO to ON")
  endif()
  get_filename_component(folder "${folder}" ABSOLUTE)
  string(REGEX REPLACE "[][*?]" "[\\0]" pattern "${folder}")
  file(GLOB_RECURSE found FOLLOW_SYMLINKS CONFIGURE_DEPENDS RELATIVE "${folder}"
    "${pattern}/*.[lL][cC][dD]" "${pattern}/*.[vV][cC][dD]" "${pattern}/*.[sS][rR]" "${pattern}/*.[cC][sS][vV]")

  # A list cannot hold a lone bracket.
  string(ASCII 1 open)
  string(ASCII 2 close)
  string(REPLACE "[" "${open}" found "${found}")
  string(REPLACE "]" "${close}" found "${found}")

  set(seen "")
  foreach(item IN LISTS found)
    string(REPLACE "${open}" "[" file "${item}")
    string(REPLACE "${close}" "]" file "${file}")
    get_filename_component(home "${folder}/${file}" DIRECTORY)
    get_filename_component(home "${home}" REALPATH)
    get_filename_component(name "${file}" NAME)
    string(MD5 identity "${home}/${name}")
    if(file MATCHES "(^|/)\\._" OR identity IN_LIST seen)
      continue()
    elseif(file MATCHES "(^|/)\\.")
      message(STATUS "dotglass_add_checks: ${file} is hidden, and is not checked")
      continue()
    endif()
    list(APPEND seen ${identity})

    # Given both, the command refuses two inputs that would share a golden.
    string(REGEX REPLACE "\\.[^.]*$" "" stem "${file}")
    string(MD5 golden "${stem}")
    set(rival "")
    if(DEFINED first_${golden})
      set(rival "${first_${golden}}")
    endif()
    set(first_${golden} "${file}")

    add_test(NAME "${arg_PREFIX}${file}" WORKING_DIRECTORY "${folder}"
      COMMAND dotglass::cli check --out "${CMAKE_CURRENT_BINARY_DIR}/dotglass-failures" ${arg_OPTIONS}
        -- "${file}" ${rival})
  endforeach()

  if(NOT seen)
    message(FATAL_ERROR "dotglass_add_checks: ${folder} has no .lcd, .vcd, .sr or .csv file")
  endif()
endfunction()
