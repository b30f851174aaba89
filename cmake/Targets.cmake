# What every target of the product shares.

set(FIXDIM_PACKAGE_DIR ${CMAKE_INSTALL_LIBDIR}/cmake/fixdim)
# GCC 12 takes the unions inside Boost.Multiprecision for uninitialised, and only Clang counts signs as conversions.
set(FIXDIM_WARNINGS -Wall -Wextra -Wconversion $<IF:$<CXX_COMPILER_ID:GNU>,-Wno-maybe-uninitialized,-Wno-sign-conversion>)

# fixdim_require(NAME DEBIAN_PACKAGE OPTION...) is find_package, with an error that says what to install.
macro(fixdim_require name debian_package)
  find_package(${name} ${ARGN} QUIET)
  if(NOT ${name}_FOUND)
    message(FATAL_ERROR "fixdim needs ${name}, which is missing. On Debian or Ubuntu: apt install ${debian_package}")
  endif()
endmacro()

function(fixdim_set_warnings target)
  target_compile_options(${target} PRIVATE ${FIXDIM_WARNINGS} $<$<BOOL:${FIXDIM_WERROR}>:-Werror>)
endfunction()

# fixdim_find_sources(VARIABLE FOLDER) lists the C++ sources under a folder, at any depth.
function(fixdim_find_sources variable folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  set(${variable} ${sources} PARENT_SCOPE)
endfunction()

# fixdim_add_library(lp) builds the folder src into the static library fixdim_lp, known to users as fixdim::lp. Its
# sources include their own headers from src, and the shared ones as "base/...".
function(fixdim_add_library name)
  set(target fixdim_${name})
  fixdim_find_sources(sources src)
  add_library(${target} STATIC ${sources})
  add_library(fixdim::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON CXX_EXTENSIONS OFF)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  target_include_directories(
    ${target}
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE src ${PROJECT_SOURCE_DIR})
  fixdim_set_warnings(${target})
  install(TARGETS ${target} EXPORT fixdim-${name})
  install(EXPORT fixdim-${name} NAMESPACE fixdim:: DESTINATION ${FIXDIM_PACKAGE_DIR})
  install(DIRECTORY include/ TYPE INCLUDE)
endfunction()
