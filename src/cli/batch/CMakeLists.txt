target_sources(orbweave_commands PRIVATE
  attempt.cpp
  file_pattern.cpp
  ledger.cpp
  option_names.cpp
  plan.cpp
  scheduler.cpp
  shared_graph.cpp
  staleness.cpp
  task.cpp)
