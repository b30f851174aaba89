find_package(GTest QUIET)
find_path(GLPK_INCLUDE_DIR glpk.h)
find_library(GLPK_LIBRARY glpk)
if(NOT TARGET GTest::gmock OR NOT GLPK_INCLUDE_DIR OR NOT GLPK_LIBRARY)
  message(STATUS "No tests: GoogleTest, GoogleMock or GLPK is missing. scripts/test.sh installs them.")
  return()
endif()
include(GoogleTest)

cmake_path(SET default_shared_data NORMALIZE ${PROJECT_SOURCE_DIR}/../shared/data)
set(FIXDIM_SHARED_DATA ${default_shared_data} CACHE PATH "Reference instances; their tests are skipped without them")

# fixdim_add_test(NAME LIBRARIES target... [INTERNALS library...]) builds the sources of the current folder into the
# GoogleTest program NAME, and hands its tests to CTest. The sources include from this folder, from base, and from the
# src of each library in INTERNALS. They see the string macros FIXDIM_SHARED_DATA and FIXDIM_SOURCE_DIR.
function(fixdim_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 test "" "" "LIBRARIES;INTERNALS")
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  list(TRANSFORM test_INTERNALS REPLACE .+ ${PROJECT_SOURCE_DIR}/\\0/src)
  add_executable(${name} ${sources})
  target_link_libraries(${name} PRIVATE ${test_LIBRARIES} GTest::gmock GTest::gtest_main)
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests ${PROJECT_SOURCE_DIR} ${test_INTERNALS})
  target_compile_definitions(${name} PRIVATE FIXDIM_SHARED_DATA="${FIXDIM_SHARED_DATA}"
                                             FIXDIM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  # Optimising assertions further takes longer than running them.
  target_compile_options(${name} PRIVATE ${FIXDIM_WARNINGS} $<$<CONFIG:Release>:-O1> $<$<CONFIG:Sanitize>:-O0>)
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES)
endfunction()

file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list ${lists})
  cmake_path(GET list PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
