# Defines fixdim::lp, knapsack, bilevel, regression, polytope and c, and fixdim::io where its own packages are installed.

include(CMakeFindDependencyMacro)
find_dependency(Boost 1.74 CONFIG)
find_dependency(hwy)
find_dependency(Threads)

include(${CMAKE_CURRENT_LIST_DIR}/fixdim-lp.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/fixdim-knapsack.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/fixdim-bilevel.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/fixdim-regression.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/fixdim-polytope.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/fixdim-c.cmake OPTIONAL)

find_package(fmt QUIET)
find_package(ZLIB QUIET)
if(fmt_FOUND AND ZLIB_FOUND)
  include(${CMAKE_CURRENT_LIST_DIR}/fixdim-io.cmake OPTIONAL)
endif()

foreach(component IN LISTS fixdim_FIND_COMPONENTS)
  if(TARGET fixdim::${component})
    set(fixdim_${component}_FOUND TRUE)
  elseif(fixdim_FIND_REQUIRED_${component})
    set(fixdim_FOUND FALSE)
    set(fixdim_NOT_FOUND_MESSAGE "There is no fixdim::${component}. The library io needs fmt and zlib.")
  endif()
endforeach()
