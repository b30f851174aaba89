# The tests here run from scripts/test_python.sh. Only their benchmark has a part in C++.
add_library(fixdim_yardsticks MODULE EXCLUDE_FROM_ALL bench/yardsticks.cpp)
target_link_libraries(fixdim_yardsticks PRIVATE fixdim::bilevel)
target_compile_options(fixdim_yardsticks PRIVATE ${FIXDIM_WARNINGS})
