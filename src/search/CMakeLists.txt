target_sources(orbweave PRIVATE
  elite_pool.cpp
  regions.cpp
  search_loop.cpp
  levels/level_model.cpp
  levels/level_moves.cpp
  levels/level_search.cpp
  levels/level_tree.cpp)
