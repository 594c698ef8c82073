# A project of its own, as a user's would be:
#   cmake -S examples -B build-examples -DCMAKE_PREFIX_PATH=PREFIX     with an installed Orbweave
#   cmake -S examples -B build-examples -DORBWEAVE_GIT_URL=URL         or with one from git
cmake_minimum_required(VERSION 3.21)
project(orbweave_examples LANGUAGES C CXX)

# A fetched Orbweave is compiled as its host is.
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

if(ORBWEAVE_GIT_URL)
  set(ORBWEAVE_GIT_TAG main CACHE STRING "The branch, tag or commit to fetch")
  include(FetchContent)
  FetchContent_Declare(orbweave GIT_REPOSITORY ${ORBWEAVE_GIT_URL} GIT_TAG ${ORBWEAVE_GIT_TAG})
  FetchContent_MakeAvailable(orbweave)
else()
  find_package(orbweave 0.1 REQUIRED)
endif()

add_executable(steiner_tree steiner_tree.cpp)
target_link_libraries(steiner_tree PRIVATE orbweave::orbweave)

add_executable(backbone backbone.c)
target_link_libraries(backbone PRIVATE orbweave::orbweave)

if(TARGET orbweave::io)
  add_executable(solve_file solve_file.cpp)
  target_link_libraries(solve_file PRIVATE orbweave::io)
endif()
