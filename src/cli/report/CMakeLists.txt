target_sources(orbweave_commands PRIVATE
  command.cpp
  csv.cpp
  experiment.cpp
  plot.cpp
  profile.cpp
  settings.cpp
  tally.cpp
  text.cpp
  traces.cpp)
