# The files that match patterns such as io/*.c, at any depth below their folders. file(GLOB) alone
# would take brackets in the source's own path for a pattern.
function(dotglass_find_files result)
  set(found "")
  foreach(pattern IN LISTS ARGN)
    get_filename_component(folder "${pattern}" DIRECTORY)
    get_filename_component(folder "${folder}" ABSOLUTE)
    get_filename_component(name "${pattern}" NAME)
    string(REGEX REPLACE "[][*?]" "[\\0]" folder "${folder}")

    file(GLOB_RECURSE files CONFIGURE_DEPENDS "${folder}/${name}")
    list(APPEND found ${files})
  endforeach()
  set(${result} ${found} PARENT_SCOPE)
endfunction()
