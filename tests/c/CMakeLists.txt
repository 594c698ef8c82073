orbweave_add_tests(c SOURCES problems_test.cpp)
