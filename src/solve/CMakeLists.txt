target_sources(orbweave PRIVATE
  component_batches.cpp
  components.cpp
  left_out.cpp
  merge.cpp
  points.cpp
  renumbered.cpp
  reporter.cpp
  run.cpp
  size_limit.cpp
  start.cpp
  vertices.cpp)
