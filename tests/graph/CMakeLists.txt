orbweave_add_tests(graph SOURCES build_test.cpp checks_test.cpp component_copier_test.cpp
                   components_test.cpp graph_test.cpp labels_test.cpp near_edges_test.cpp
                   partition_test.cpp unit_disk_test.cpp)
