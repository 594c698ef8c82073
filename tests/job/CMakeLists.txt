orbweave_add_tests(job LIBRARIES orbweave_job SOURCES job_test.cpp problems_test.cpp)
