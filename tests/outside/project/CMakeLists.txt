# A user's project. It fetches fixdim from FIXDIM_GIT_URL if that is given, and else looks for an installed one.
cmake_minimum_required(VERSION 3.21)
project(outside CXX)

if(FIXDIM_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(fixdim GIT_REPOSITORY ${FIXDIM_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(fixdim)
else()
  find_package(fixdim REQUIRED COMPONENTS lp bilevel regression polytope)
endif()

add_executable(outside outside.cpp)
target_link_libraries(outside PRIVATE fixdim::bilevel fixdim::regression fixdim::polytope)
