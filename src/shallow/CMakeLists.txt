target_sources(orbweave PRIVATE
  algorithms.cpp
  all_pairs.cpp
  centres.cpp
  hop_table.cpp
  solve.cpp
  stages.cpp
  tree.cpp
  bound/layered_bound.cpp
  bound/relaxation.cpp
  construct/fewest_hops.cpp
  construct/graft.cpp
  construct/proc1.cpp
  construct/root_search.cpp
  construct/st.cpp
  construct/terminal_paths.cpp
  search/cheapest_parents.cpp
  search/improve.cpp)
