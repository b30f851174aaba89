# Each example checks its own answer.
function(fixdim_add_example name)
  add_executable(example_${name} ${PROJECT_SOURCE_DIR}/docs/examples/${name}.cpp)
  target_link_libraries(example_${name} PRIVATE ${ARGN})
  target_compile_options(example_${name} PRIVATE ${FIXDIM_WARNINGS})
  add_test(NAME Example.${name} COMMAND example_${name})
endfunction()

foreach(name chebyshev_centre minimax_fit quantile_regression resources)
  fixdim_add_example(${name} fixdim::lp)
endforeach()
fixdim_add_example(interdiction fixdim::bilevel fixdim::knapsack)
fixdim_add_example(exact fixdim::bilevel)

find_package(Eigen3 3.4 QUIET NO_MODULE)
if(Eigen3_FOUND)
  fixdim_add_example(eigen fixdim::lp Eigen3::Eigen)
else()
  message(STATUS "No Eigen example: Eigen is missing. scripts/test.sh installs it.")
endif()

fixdim_add_test(docs_test)
