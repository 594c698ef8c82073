target_sources(orbweave PRIVATE
  algorithms.cpp
  instance.cpp
  pendant_graph.cpp
  solve.cpp
  trimmer.cpp
  bound/group_ascent.cpp
  construct/nearest_members.cpp
  construct/shortest_paths.cpp
  exact/group_table.cpp
  reduce/reductions.cpp
  reduce/skeleton.cpp
  search/group_model.cpp
  search/improve.cpp
  search/ruin_annealing.cpp)
