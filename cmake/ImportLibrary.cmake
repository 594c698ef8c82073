# Makes the target orbweave::NAME for a library that has no CMake package, if it finds NAME.h and
# libNAME. The installed package uses it too, so that it holds no path of the build machine.
function(orbweave_import_library name)
  string(TOUPPER ORBWEAVE_${name} prefix)
  find_path(${prefix}_INCLUDE_DIR ${name}.h)
  find_library(${prefix}_LIBRARY ${name})
  mark_as_advanced(${prefix}_INCLUDE_DIR ${prefix}_LIBRARY)
  if(${prefix}_INCLUDE_DIR AND ${prefix}_LIBRARY AND NOT TARGET orbweave::${name})
    add_library(orbweave::${name} UNKNOWN IMPORTED)
    set_target_properties(orbweave::${name} PROPERTIES IMPORTED_LOCATION "${${prefix}_LIBRARY}"
                          INTERFACE_INCLUDE_DIRECTORIES "${${prefix}_INCLUDE_DIR}")
  endif()
endfunction()
