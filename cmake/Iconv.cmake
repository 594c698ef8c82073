# orbweave_import_iconv(LIST TARGETS...) adds iconv to the list if code that uses these targets must
# link to GNU libiconv. Its iconv.h renames the functions, and hides the C library's header whenever
# it shares a folder with another library's. CMake's FindIconv does not look in those folders.
function(orbweave_import_iconv list)
  set(folders "")
  foreach(target ${ARGN})
    get_target_property(includes ${target} INTERFACE_INCLUDE_DIRECTORIES)
    if(includes)
      list(APPEND folders ${includes})
    endif()
  endforeach()
  # The compiler looks in its own folders last.
  list(REMOVE_ITEM folders ${CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES})
  foreach(folder IN LISTS folders CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES)
    if(NOT EXISTS "${folder}/iconv.h")
      continue()
    endif()
    file(STRINGS "${folder}/iconv.h" is_gnu REGEX "define _LIBICONV_VERSION")
    if(is_gnu)
      orbweave_import_library(iconv HINTS "${folder}/../lib" "${folder}/../lib64")
      if(NOT TARGET orbweave::iconv)
        message(FATAL_ERROR "${folder}/iconv.h belongs to GNU libiconv, which was not found. Name "
                            "its file with -DORBWEAVE_ICONV_LIBRARY")
      endif()
      set(${list} ${${list}} iconv PARENT_SCOPE)
    endif()
    return()
  endforeach()
endfunction()
