# Inputs and independent answers, shared by the tests and the benchmarks.
find_path(GLPK_INCLUDE_DIR glpk.h REQUIRED)
find_library(GLPK_LIBRARY glpk REQUIRED)
add_library(fixdim_support STATIC glpk.cpp lp_families.cpp subproblem_lp.cpp)
target_include_directories(fixdim_support PUBLIC ${PROJECT_SOURCE_DIR}/tests PRIVATE ${GLPK_INCLUDE_DIR})
target_link_libraries(fixdim_support PUBLIC fixdim::io hwy::hwy PRIVATE ${GLPK_LIBRARY})
target_compile_options(fixdim_support PRIVATE ${FIXDIM_WARNINGS})
