cmake_minimum_required(VERSION 3.21)
project(fixdim VERSION 0.1.0 LANGUAGES CXX)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

option(FIXDIM_WERROR "Treat warnings in the product's source as errors" OFF)

include(GNUInstallDirs)
include(cmake/Targets.cmake)

find_package(Boost 1.74 REQUIRED)
find_package(hwy REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)

add_subdirectory(lp)
