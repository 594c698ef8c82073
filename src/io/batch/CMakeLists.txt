target_sources(orbweave_io PRIVATE
  leases.cpp
  manifest.cpp
  results.cpp
  row.cpp
  stamp.cpp
  sweep.cpp)
