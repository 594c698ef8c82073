# Finds what the chosen targets need, and nothing else. After it, no option is AUTO. A host project
# may have made a library's target itself, so the target counts, and not whether a search found it.
include(${CMAKE_CURRENT_LIST_DIR}/ImportLibrary.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/Iconv.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/Metis.cmake)

# Turns an option ON if `fault` is empty. A fault turns AUTO to OFF, and stops what was asked for.
function(orbweave_settle option fault)
  if(fault STREQUAL "")
    set(${option} ON PARENT_SCOPE)
  elseif(${option} STREQUAL "AUTO")
    message(NOTICE "Orbweave: ${option} is OFF, since ${fault}")
    set(${option} OFF PARENT_SCOPE)
  else()
    message(FATAL_ERROR "${option} was asked for, or a part that needs it, but ${fault}. Install "
                        "what is missing, add its prefix to CMAKE_PREFIX_PATH, or do without it: "
                        "-D${option}=OFF")
  endif()
endfunction()

# orbweave_settle_if(OPTION WHAT CONDITION...), where the condition says that WHAT was found.
macro(orbweave_settle_if option what)
  if(${ARGN})
    orbweave_settle(${option} "")
  else()
    orbweave_settle(${option} "no ${what} was found")
  endif()
endmacro()

# Settles an option on CMake packages, all of which it needs.
macro(orbweave_settle_packages option)
  set(missing "")
  foreach(package ${ARGN})
    find_package(${package} QUIET)
    if(NOT ${package}_FOUND)
      list(APPEND missing ${package})
    endif()
  endforeach()
  list(JOIN missing " or " missing)
  orbweave_settle_if(${option} "${missing}" NOT missing)
endmacro()

# orbweave_settle_library(NAME WHAT LIST [TOO_OLD]) imports NAME.h and libNAME if their option wants
# them, and adds NAME to the list. A line of the header that matches TOO_OLD rules them out.
function(orbweave_settle_library name what list)
  string(TOUPPER ORBWEAVE_${name}_INCLUDE_DIR folder)
  string(TOUPPER ORBWEAVE_WITH_${name} option)
  if(NOT ${option})
    return()
  endif()
  orbweave_import_library(${name} HEADER ${name}.h)
  set(too_old "")
  if(TARGET orbweave::${name} AND ARGC GREATER 3)
    file(STRINGS "${${folder}}/${name}.h" too_old REGEX "${ARGV3}")
  endif()
  orbweave_settle_if(${option} "${what}" TARGET orbweave::${name} AND NOT too_old)
  set(${option} ${${option}} PARENT_SCOPE)
  if(${option})
    set(${list} ${${list}} ${name} PARENT_SCOPE)
  endif()
endfunction()

find_package(Threads REQUIRED)

# Exactly one thread pool goes into a binary: two would fight over the cores.
if(NOT ORBWEAVE_BACKEND MATCHES "^(AUTO|tbb|openmp|threads)$")
  message(FATAL_ERROR "ORBWEAVE_BACKEND is '${ORBWEAVE_BACKEND}'; it must be tbb, openmp, threads "
                      "or AUTO")
endif()
set(backend threads)
set(missing "")
if(ORBWEAVE_BACKEND MATCHES "AUTO|tbb")
  find_package(TBB 2021 QUIET)  # Earlier releases are not oneTBB.
  if(TARGET TBB::tbb)
    set(backend tbb)
  else()
    list(APPEND missing oneTBB)
  endif()
endif()
if(ORBWEAVE_BACKEND MATCHES "AUTO|openmp" AND NOT backend STREQUAL "tbb")
  find_package(OpenMP QUIET COMPONENTS CXX)
  if(TARGET OpenMP::OpenMP_CXX)
    set(backend openmp)
  else()
    list(APPEND missing OpenMP)
  endif()
endif()
list(JOIN missing " or " missing)
if(missing AND ORBWEAVE_BACKEND STREQUAL "AUTO")
  message(NOTICE "Orbweave: ORBWEAVE_BACKEND is ${backend}, since no ${missing} was found")
elseif(missing)
  message(FATAL_ERROR "ORBWEAVE_BACKEND=${ORBWEAVE_BACKEND} was asked for, but no ${missing} was "
                      "found. Install it, add its prefix to CMAKE_PREFIX_PATH, or take what is "
                      "there: -DORBWEAVE_BACKEND=AUTO")
endif()
set(ORBWEAVE_BACKEND ${backend})

# Only LEMON's headers are used, so it adds nothing to the link line.
if(ORBWEAVE_WITH_LEMON)
  orbweave_find_header(ORBWEAVE_LEMON_INCLUDE_DIR lemon/matching.h)
  orbweave_settle_if(ORBWEAVE_WITH_LEMON LEMON ORBWEAVE_LEMON_INCLUDE_DIR)
endif()

# These two lists name the imported libraries of orbweave::orbweave and of orbweave::io.
set(orbweave_solver_libraries "")
set(orbweave_io_libraries "")

if(ORBWEAVE_WITH_METIS)
  orbweave_import_metis(orbweave_solver_libraries fault)
  orbweave_settle(ORBWEAVE_WITH_METIS "${fault}")
endif()
orbweave_settle_library(hwloc "hwloc 2.5 or later" orbweave_solver_libraries
                        "define HWLOC_API_VERSION 0x000(1|20[0-4])")

if(ORBWEAVE_BUILD_IO)
  orbweave_settle_packages(ORBWEAVE_BUILD_IO FastFloat fmt nlohmann_json ZLIB)
  if(NOT ORBWEAVE_BUILD_IO AND ORBWEAVE_BUILD_PROGRAM)
    orbweave_settle(ORBWEAVE_BUILD_PROGRAM "the programs need orbweave::io")
  endif()
endif()
if(ORBWEAVE_BUILD_IO)
  set(io_targets fmt::fmt ZLIB::ZLIB FastFloat::fast_float nlohmann_json::nlohmann_json)
  if(ORBWEAVE_WITH_LIBARCHIVE)
    orbweave_forget_if_gone(LibArchive_LIBRARY "${LibArchive_LIBRARY}")
    find_package(LibArchive QUIET)
    orbweave_settle_if(ORBWEAVE_WITH_LIBARCHIVE libarchive TARGET LibArchive::LibArchive)
  endif()
  if(ORBWEAVE_WITH_LIBARCHIVE)
    list(APPEND io_targets LibArchive::LibArchive)
  endif()
  orbweave_settle_library(expat Expat orbweave_io_libraries)
  orbweave_settle_library(utf8proc utf8proc orbweave_io_libraries)
  orbweave_settle_library(zstd "zstd 1.4 or later" orbweave_io_libraries
                          "define ZSTD_VERSION_MINOR +[0-3]$")
  list(TRANSFORM orbweave_io_libraries PREPEND orbweave:: OUTPUT_VARIABLE imported)
  orbweave_import_iconv(orbweave_io_libraries ${io_targets} ${imported})
else()
  foreach(option WITH_LIBARCHIVE WITH_EXPAT WITH_UTF8PROC WITH_ZSTD BUILD_PROGRAM)
    set(ORBWEAVE_${option} OFF)
  endforeach()
endif()

if(ORBWEAVE_BUILD_PROGRAM)
  orbweave_settle_packages(ORBWEAVE_BUILD_PROGRAM CLI11)
endif()

if(NOT ORBWEAVE_BUILD_PROGRAM)
  set(ORBWEAVE_WITH_MPI OFF)
elseif(ORBWEAVE_WITH_MPI)
  # FindMPI makes its target even when it fails, so only one that it did not make is trusted.
  if(TARGET MPI::MPI_CXX AND NOT DEFINED MPI_CXX_FOUND)
    set(MPI_CXX_FOUND TRUE)
  else()
    set(MPI_CXX_SKIP_MPICXX ON)
    find_package(MPI QUIET COMPONENTS CXX)
  endif()
  orbweave_settle_if(ORBWEAVE_WITH_MPI MPI MPI_CXX_FOUND)
endif()
