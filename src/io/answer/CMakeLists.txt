target_sources(orbweave_io PRIVATE
  answer.cpp
  csv.cpp
  json_reader.cpp
  json_writer.cpp
  pace.cpp
  parameters.cpp
  runs.cpp
  views.cpp)
