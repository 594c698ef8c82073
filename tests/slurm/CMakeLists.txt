# run.sh needs root and a real Slurm, so only `./dev test-slurm` runs it.
add_test(NAME slurm.ScriptsOnMockCommands COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/mock_test.sh)
set_tests_properties(slurm.ScriptsOnMockCommands PROPERTIES TIMEOUT 120)
