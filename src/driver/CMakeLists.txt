target_sources(orbweave PRIVATE components.cpp merge.cpp parts.cpp points.cpp run.cpp start.cpp
               vertices.cpp)
