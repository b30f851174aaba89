find_package(benchmark QUIET)
find_package(PkgConfig QUIET)
if(PkgConfig_FOUND)
  pkg_check_modules(CLP QUIET IMPORTED_TARGET clp)
endif()
if(NOT benchmark_FOUND OR NOT CLP_FOUND)
  message(STATUS "No benchmarks: Google Benchmark or CLP is missing. scripts/bench.sh installs them.")
  return()
endif()

find_package(FastFloat REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(fixdim_bench EXCLUDE_FROM_ALL ${sources})
target_link_libraries(fixdim_bench PRIVATE fixdim_support fixdim::bilevel fixdim::io fixdim::knapsack
                                           fixdim::regression fixdim::polytope
                                           benchmark::benchmark FastFloat::fast_float PkgConfig::CLP)
target_compile_definitions(fixdim_bench PRIVATE FIXDIM_SHARED_DATA="${FIXDIM_SHARED_DATA}"
                                                FIXDIM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_compile_options(fixdim_bench PRIVATE ${FIXDIM_WARNINGS})
set_target_properties(fixdim_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
