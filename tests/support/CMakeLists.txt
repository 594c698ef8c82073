add_library(test_support STATIC
  all_distances.cpp
  brute_domination.cpp
  brute_force.cpp
  brute_shallow.cpp
  brute_spanning.cpp
  every_problem.cpp
  literal_branches.cpp
  literal_spiders.cpp
  small_instances.cpp)
orbweave_target_defaults(test_support)
target_link_libraries(test_support PUBLIC orbweave::orbweave)
