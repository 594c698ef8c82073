target_sources(orbweave PRIVATE
  dual_ascent.cpp)
