target_sources(orbweave PRIVATE assert.cpp cgroup.cpp error.cpp memory.cpp memory_watch.cpp
               monitor.cpp recorder.cpp threads.cpp topology.cpp)
if(ORBWEAVE_WITH_HWLOC)
  target_sources(orbweave PRIVATE topology_hwloc.cpp)
else()
  target_sources(orbweave PRIVATE topology_plain.cpp)
endif()

target_sources(orbweave PRIVATE version.cpp)
set_source_files_properties(version.cpp TARGET_DIRECTORY orbweave
                            PROPERTIES COMPILE_DEFINITIONS ORBWEAVE_VERSION="${PROJECT_VERSION}")
