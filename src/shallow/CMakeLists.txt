target_sources(orbweave PRIVATE
  algorithms.cpp
  all_pairs.cpp
  centres.cpp
  fewest_hops.cpp
  graft.cpp
  hop_table.cpp
  proc1.cpp
  rehang.cpp
  relaxation.cpp
  root_search.cpp
  solve.cpp
  st.cpp
  terminal_paths.cpp
  tree.cpp)
add_subdirectory(search)
