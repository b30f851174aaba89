# What every target of the product shares.

set(FIXDIM_PACKAGE_DIR ${CMAKE_INSTALL_LIBDIR}/cmake/fixdim)
# GCC 12 takes the unions inside Boost.Multiprecision for uninitialised, and only Clang counts signs as conversions.
set(FIXDIM_WARNINGS -Wall -Wextra -Wconversion $<IF:$<CXX_COMPILER_ID:GNU>,-Wno-maybe-uninitialized,-Wno-sign-conversion>)

function(fixdim_set_warnings target)
  target_compile_options(${target} PRIVATE ${FIXDIM_WARNINGS} $<$<BOOL:${FIXDIM_WERROR}>:-Werror>)
endfunction()

# fixdim_add_library(lp SOURCE...) defines the static library fixdim_lp, known to users as fixdim::lp.
function(fixdim_add_library name)
  set(target fixdim_${name})
  add_library(${target} STATIC ${ARGN})
  add_library(fixdim::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON CXX_EXTENSIONS OFF)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  target_include_directories(
    ${target}
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE src)
  fixdim_set_warnings(${target})
  install(TARGETS ${target} EXPORT fixdim-${name})
  install(EXPORT fixdim-${name} NAMESPACE fixdim:: DESTINATION ${FIXDIM_PACKAGE_DIR})
  install(DIRECTORY include/ TYPE INCLUDE)
endfunction()
