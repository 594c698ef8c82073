target_sources(orbweave PRIVATE
  algorithms.cpp
  netted_graph.cpp
  problem.cpp
  pruning.cpp
  solve.cpp
  stages.cpp
  bound/ascent.cpp
  construct/moats.cpp
  exact/cut_program.cpp
  exact/prize_node.cpp
  exact/prover.cpp
  reduce/reduced_problem.cpp
  search/descent.cpp
  search/improve.cpp
  search/prize_model.cpp
  search/subgraph_search.cpp)
