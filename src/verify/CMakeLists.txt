target_sources(orbweave PRIVATE
  audit.cpp
  domination.cpp
  forest.cpp
  points.cpp
  prizes.cpp
  scope.cpp
  shallow.cpp
  spanning.cpp
  steiner.cpp)
