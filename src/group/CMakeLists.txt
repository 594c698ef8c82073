target_sources(orbweave PRIVATE
  algorithms.cpp
  instance.cpp
  pendant_graph.cpp
  solve.cpp
  trimmer.cpp
  bound/group_ascent.cpp
  construct/nearest_members.cpp
  construct/shortest_paths.cpp
  exact/prover.cpp
  reduce/reductions.cpp
  search/group_model.cpp
  search/improve.cpp)
