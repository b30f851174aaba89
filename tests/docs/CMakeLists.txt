# Each example checks its own answer.
function(fixdim_add_example name)
  add_executable(example_${name} ${PROJECT_SOURCE_DIR}/docs/examples/${name}.cpp)
  target_link_libraries(example_${name} PRIVATE ${ARGN})
  target_compile_options(example_${name} PRIVATE ${FIXDIM_WARNINGS})
  add_test(NAME Example.${name} COMMAND example_${name})
endfunction()

file(GLOB examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/examples/*.cpp)
list(FILTER examples EXCLUDE REGEX "/eigen.cpp$")
foreach(example ${examples})
  cmake_path(GET example STEM name)
  fixdim_add_example(${name} fixdim::bilevel fixdim::io fixdim::regression fixdim::polytope)
endforeach()

find_package(Eigen3 3.4 QUIET NO_MODULE)
if(Eigen3_FOUND)
  fixdim_add_example(eigen fixdim::lp Eigen3::Eigen)
else()
  message(STATUS "No Eigen example: Eigen is missing. scripts/test.sh installs it.")
endif()

fixdim_add_test(docs_test)
