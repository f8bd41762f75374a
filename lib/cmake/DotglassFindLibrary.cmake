# Finds a library that has no usable CMake package, as the target dotglass_uses::`name`.
function(dotglass_find_library name header)
  find_path(DOTGLASS_${name}_INCLUDE_DIR ${header} PATH_SUFFIXES ${name})
  find_library(DOTGLASS_${name}_LIBRARY ${name})
  mark_as_advanced(DOTGLASS_${name}_INCLUDE_DIR DOTGLASS_${name}_LIBRARY)
  if(DOTGLASS_${name}_INCLUDE_DIR AND DOTGLASS_${name}_LIBRARY AND NOT TARGET dotglass_uses::${name})
    add_library(dotglass_uses::${name} UNKNOWN IMPORTED GLOBAL)
    set_target_properties(dotglass_uses::${name} PROPERTIES
      IMPORTED_LOCATION "${DOTGLASS_${name}_LIBRARY}"
      INTERFACE_INCLUDE_DIRECTORIES "${DOTGLASS_${name}_INCLUDE_DIR}")
  endif()
endfunction()
