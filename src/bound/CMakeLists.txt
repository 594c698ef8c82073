target_sources(orbweave PRIVATE
  ascent_rounds.cpp
  dual_ascent.cpp
  turn.cpp)
