target_sources(orbweave PRIVATE
  construct/moats.cpp)
