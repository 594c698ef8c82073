target_sources(orbweave PRIVATE build.cpp checks.cpp component_copier.cpp components.cpp graph.cpp
               labels.cpp name_table.cpp near_edges.cpp points.cpp unit_disk.cpp weights.cpp)

if(ORBWEAVE_WITH_METIS)
  target_sources(orbweave PRIVATE partition.cpp)
  set_source_files_properties(partition.cpp TARGET_DIRECTORY orbweave
                              PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
else()
  target_sources(orbweave PRIVATE partition_absent.cpp)
endif()
