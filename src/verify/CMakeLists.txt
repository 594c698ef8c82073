target_sources(orbweave PRIVATE
  audit.cpp
  domination.cpp
  forest.cpp
  points.cpp
  scope.cpp
  shallow.cpp
  spanning.cpp
  steiner.cpp)
