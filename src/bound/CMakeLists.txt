target_sources(orbweave PRIVATE
  ascent_rounds.cpp
  branch_and_bound.cpp
  cut_relaxation.cpp
  cut_separator.cpp
  dual_ascent.cpp
  moat_growth.cpp
  race.cpp
  turn.cpp
  waiting_terminals.cpp
  local/certificate.cpp
  local/cuts.cpp
  local/links.cpp
  local/local_bound.cpp
  local/one_turn.cpp
  local/primal_dual.cpp
  local/relaxation.cpp
  local/separation.cpp
  local/step_sizes.cpp)

if(ORBWEAVE_WITH_CLP)
  target_sources(orbweave PRIVATE linear_program_clp.cpp)
  # Clp's headers put their names and macros in the global namespace.
  set_source_files_properties(linear_program_clp.cpp TARGET_DIRECTORY orbweave
                              PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
else()
  target_sources(orbweave PRIVATE linear_program_absent.cpp)
endif()
