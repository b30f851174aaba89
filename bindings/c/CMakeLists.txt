# libfixdim, the C interface: fixdim::c is the static library, and fixdim::c_shared the shared one.
fixdim_find_sources(sources src)
add_library(fixdim_c_objects OBJECT ${sources})
set_target_properties(fixdim_c_objects PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(fixdim_c_objects PRIVATE include)
target_link_libraries(fixdim_c_objects PRIVATE fixdim::bilevel)
set_source_files_properties(src/boundary.cpp PROPERTIES COMPILE_DEFINITIONS FIXDIM_VERSION="${PROJECT_VERSION}")
fixdim_set_warnings(fixdim_c_objects)

add_library(fixdim_c STATIC $<TARGET_OBJECTS:fixdim_c_objects>)
add_library(fixdim_c_shared SHARED $<TARGET_OBJECTS:fixdim_c_objects>)
foreach(name c c_shared)
  add_library(fixdim::${name} ALIAS fixdim_${name})
  set_target_properties(fixdim_${name} PROPERTIES OUTPUT_NAME fixdim EXPORT_NAME ${name})
  target_include_directories(fixdim_${name} INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                                      $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  target_link_libraries(fixdim_${name} PRIVATE fixdim::bilevel)
endforeach()

# Structs grow without breaking callers, so the soname does not follow the version.
set_target_properties(fixdim_c_shared PROPERTIES SOVERSION 1)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  target_link_options(fixdim_c_shared PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
endif()

install(TARGETS fixdim_c fixdim_c_shared EXPORT fixdim-c)
install(EXPORT fixdim-c NAMESPACE fixdim:: DESTINATION ${FIXDIM_PACKAGE_DIR})
install(FILES include/fixdim.h TYPE INCLUDE)

# The pkg-config files find the prefix from where they lie, so an install can be moved.
set(pc_folder ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
cmake_path(RELATIVE_PATH CMAKE_INSTALL_PREFIX BASE_DIRECTORY ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
           OUTPUT_VARIABLE prefix_from_pc)
cmake_path(APPEND pc_includedir "\${prefix}" ${CMAKE_INSTALL_INCLUDEDIR})
cmake_path(APPEND pc_libdir "\${prefix}" ${CMAKE_INSTALL_LIBDIR})

function(fixdim_add_pkg_config pc_name pc_libs pc_private_libs)
  configure_file(fixdim.pc.in ${pc_name}.pc @ONLY)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${pc_name}.pc DESTINATION ${pc_folder})
endfunction()

get_target_property(hwy_file hwy::hwy LOCATION)
cmake_path(GET hwy_file PARENT_PATH hwy_folder)
set(runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(FILTER runtime INCLUDE REGEX "^(stdc\\+\\+|c\\+\\+|m)$")
list(TRANSFORM runtime PREPEND -l)
list(JOIN runtime " " runtime)
set(beneath "-lfixdim_bilevel -lfixdim_knapsack -lfixdim_lp -L${hwy_folder} -lhwy_contrib -lhwy ${runtime} -pthread")

# With both libraries in one folder, -lfixdim always takes the shared one. So the static one has a file of its own.
fixdim_add_pkg_config(fixdim -lfixdim "${beneath}")
fixdim_add_pkg_config(fixdim-static "\${libdir}/libfixdim.a ${beneath}" "")
