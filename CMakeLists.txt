cmake_minimum_required(VERSION 3.21)
project(fixdim VERSION 0.1.0 LANGUAGES CXX)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

option(FIXDIM_WERROR "Treat warnings in the product's source as errors" OFF)
option(FIXDIM_PYTHON "Build the Python module, as pip does" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)

include(GNUInstallDirs)
include(cmake/Targets.cmake)

fixdim_require(Boost libboost-dev 1.74 CONFIG)
fixdim_require(hwy libhwy-dev)
find_package(Threads REQUIRED)
# Under sanitizers each copy of the kernels takes long to compile.
add_compile_definitions("$<$<CONFIG:Sanitize>:HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SSE4)>")

add_subdirectory(base)
add_subdirectory(lp)
add_subdirectory(knapsack)
add_subdirectory(bilevel)
add_subdirectory(regression)
add_subdirectory(polytope)

if(PROJECT_IS_TOP_LEVEL)
  add_subdirectory(io)
  add_subdirectory(cli)
  add_subdirectory(bindings/c)
  add_custom_target(fixdim_installed) # All that `cmake --install` needs.
  add_dependencies(fixdim_installed fixdim_cli fixdim_c fixdim_c_shared)
  if(SKBUILD OR FIXDIM_PYTHON)
    add_subdirectory(bindings/python)
  endif()
  option(BUILD_TESTING "Build the tests, examples and benchmarks whose packages are installed" ON)
  if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
  endif()
else()
  # Inside another project, only the libraries; and the solvers must not need the readers' packages.
  foreach(package FastFloat fmt nlohmann_json ZLIB)
    find_package(${package} QUIET)
  endforeach()
  if(FastFloat_FOUND AND fmt_FOUND AND nlohmann_json_FOUND AND ZLIB_FOUND)
    add_subdirectory(io EXCLUDE_FROM_ALL)
  endif()
endif()

include(CMakePackageConfigHelpers)
write_basic_package_version_file(fixdim-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/fixdim-config.cmake ${PROJECT_BINARY_DIR}/fixdim-config-version.cmake
        DESTINATION ${FIXDIM_PACKAGE_DIR})
