target_sources(orbweave PRIVATE boundary.cpp graph.cpp options.cpp problems.cpp result.cpp
               solver.cpp)
