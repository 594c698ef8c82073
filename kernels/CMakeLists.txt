target_sources(orbweave PRIVATE
  buffer.cpp
  cells.cpp
  cut_vertices.cpp
  depth_first.cpp
  euclidean_tree.cpp
  frontier.cpp
  guided_path.cpp
  hop_tables.cpp
  kd_tree.cpp
  nearest_trees.cpp
  ratio_queue.cpp
  rooted_tree.cpp
  simulation.cpp
  spanning_forest.cpp
  team.cpp
  voronoi.cpp)

# Only one file sees the thread pool, so a change of back end rebuilds nothing else.
target_sources(orbweave PRIVATE team_${ORBWEAVE_BACKEND}.cpp)
set_source_files_properties(team_openmp.cpp TARGET_DIRECTORY orbweave
                            PROPERTIES COMPILE_FLAGS "${OpenMP_CXX_FLAGS}")
if(ORBWEAVE_BACKEND STREQUAL "tbb")
  target_link_libraries(orbweave PRIVATE TBB::tbb)
elseif(ORBWEAVE_BACKEND STREQUAL "openmp")
  target_link_libraries(orbweave INTERFACE $<LINK_ONLY:OpenMP::OpenMP_CXX>)
endif()

# In a unity build too, only these files see their libraries' headers, or change with the back end.
set_source_files_properties(matching.cpp team_openmp.cpp team_tbb.cpp team_threads.cpp
                            TARGET_DIRECTORY orbweave PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# The pool's own code would show races that its hidden half prevents. See race_detector.hpp.
set_source_files_properties(team_openmp.cpp team_tbb.cpp TARGET_DIRECTORY orbweave
                            PROPERTIES COMPILE_OPTIONS -fno-sanitize=thread
                            SKIP_PRECOMPILE_HEADERS ON)

if(ORBWEAVE_WITH_LEMON)
  target_sources(orbweave PRIVATE matching.cpp)
  target_include_directories(orbweave SYSTEM PRIVATE ${ORBWEAVE_LEMON_INCLUDE_DIR})
else()
  target_sources(orbweave PRIVATE matching_absent.cpp)
endif()
