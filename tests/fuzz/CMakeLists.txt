# run.sh builds this folder as a project of its own, with Clang. An ordinary build only keeps the targets compiling.
file(GLOB targets CONFIGURE_DEPENDS targets.cpp stand_ins.cpp *_target.cpp)
if(NOT CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
  add_library(fuzz_targets OBJECT entry.cpp ${targets})
  target_compile_definitions(fuzz_targets PRIVATE FIXDIM_FUZZ_TARGET=ki)
  target_link_libraries(fuzz_targets PRIVATE fixdim::io)
  fixdim_set_warnings(fuzz_targets)
  return()
endif()

cmake_minimum_required(VERSION 3.21)
project(fixdim_fuzz LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
add_compile_options(-O1 -gline-tables-only -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
add_compile_definitions(_GLIBCXX_ASSERTIONS)
add_link_options(-fsanitize=fuzzer,address,undefined)

find_package(fmt REQUIRED)
find_package(ZLIB REQUIRED)

# The parsers need the solvers' headers, and of their code only a little of base.
set(root ${CMAKE_CURRENT_SOURCE_DIR}/../..)
file(GLOB_RECURSE parsers CONFIGURE_DEPENDS ${root}/io/src/*.cpp)
add_library(fuzzed STATIC ${targets} ${parsers} ${root}/base/buffer.cpp ${root}/base/status.cpp)
file(GLOB public_headers ${root}/*/include)
target_include_directories(fuzzed PUBLIC ${public_headers} PRIVATE ${root}/io/src ${root})
target_link_libraries(fuzzed PUBLIC fmt::fmt ZLIB::ZLIB)

file(GLOB seed_folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/seeds seeds/*)
foreach(target ${seed_folders})
  add_executable(fuzz_${target} entry.cpp)
  target_compile_definitions(fuzz_${target} PRIVATE FIXDIM_FUZZ_TARGET=${target})
  target_link_libraries(fuzz_${target} PRIVATE fuzzed)
endforeach()
