# Inputs and independent answers, shared by the tests and the benchmarks.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(fixdim_support STATIC ${sources})
target_include_directories(fixdim_support PUBLIC ${PROJECT_SOURCE_DIR}/tests PRIVATE ${GLPK_INCLUDE_DIR})
target_link_libraries(fixdim_support PUBLIC fixdim::lp hwy::hwy PRIVATE ${GLPK_LIBRARY})
target_compile_options(fixdim_support PRIVATE ${FIXDIM_WARNINGS})
