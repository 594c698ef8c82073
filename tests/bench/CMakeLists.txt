find_package(Python3 3.11 REQUIRED COMPONENTS Interpreter)
add_test(NAME bench.quality
         COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/quality_test.py
                 $<TARGET_FILE:orbweave_cli>)
