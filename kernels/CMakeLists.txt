target_sources(orbweave PRIVATE
  buffer.cpp
  depth_first.cpp
  frontier.cpp
  guided_path.cpp
  hop_tables.cpp
  matching.cpp
  nearest_trees.cpp
  plane.cpp
  ratio_queue.cpp
  spanning_forest.cpp
  voronoi.cpp)

# Exactly one thread pool goes into a binary: two would fight over the cores.
if(ORBWEAVE_BACKEND STREQUAL "tbb")
  find_package(TBB REQUIRED)
  target_sources(orbweave PRIVATE team_tbb.cpp)
  target_link_libraries(orbweave PRIVATE TBB::tbb)
elseif(ORBWEAVE_BACKEND STREQUAL "openmp")
  find_package(OpenMP REQUIRED)
  target_sources(orbweave PRIVATE team_openmp.cpp)
  # Only this file is compiled with OpenMP, so a change of back end rebuilds nothing else.
  set_source_files_properties(team_openmp.cpp TARGET_DIRECTORY orbweave
                              PROPERTIES COMPILE_FLAGS "${OpenMP_CXX_FLAGS}")
  target_link_libraries(orbweave PRIVATE ${OpenMP_CXX_LIBRARIES})
else()
  message(FATAL_ERROR "ORBWEAVE_BACKEND is '${ORBWEAVE_BACKEND}'; it must be tbb or openmp")
endif()

# In a unity build too, only these files see their libraries' headers.
set_source_files_properties(matching.cpp team_openmp.cpp team_tbb.cpp TARGET_DIRECTORY orbweave
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# The pool's own code would show races that its hidden half prevents. See race_detector.hpp.
set_source_files_properties(team_openmp.cpp team_tbb.cpp TARGET_DIRECTORY orbweave
                            PROPERTIES COMPILE_OPTIONS -fno-sanitize=thread)

# Only LEMON's headers are used, so it adds nothing to the link line.
find_path(LEMON_INCLUDE_DIR lemon/matching.h REQUIRED)
target_include_directories(orbweave SYSTEM PRIVATE ${LEMON_INCLUDE_DIR})
