# run.sh builds the project from outside. This target only tells clang-tidy how to read its source.
add_library(outside_source OBJECT EXCLUDE_FROM_ALL project/outside.cpp)
target_link_libraries(outside_source PRIVATE fixdim::bilevel fixdim::regression fixdim::polytope)
