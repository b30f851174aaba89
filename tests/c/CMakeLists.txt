find_program(PKG_CONFIG pkg-config)
if(NOT PKG_CONFIG)
  message(STATUS "No tests of the C interface: pkg-config is missing. scripts/test.sh installs it.")
  return()
endif()

# A sanitized library needs its own compiler's runtime, so the C++ compiler's driver compiles the C.
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
set(flags "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}}")
set(compiler cc)
if(flags MATCHES -fsanitize)
  set(compiler "${CMAKE_CXX_COMPILER} ${flags}")
endif()

add_test(NAME C.ProgramsBuildFromPkgConfigAloneAndPass
         COMMAND ${CMAKE_COMMAND} -E env CMAKE=${CMAKE_COMMAND} CC=${compiler} ${CMAKE_CURRENT_SOURCE_DIR}/run.sh
                 ${PROJECT_BINARY_DIR} ${CMAKE_INSTALL_LIBDIR})
