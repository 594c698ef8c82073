target_sources(orbweave_commands PRIVATE
  axis.cpp
  chart.cpp
  sheet.cpp
  text_table.cpp)
