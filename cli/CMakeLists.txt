find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(Threads REQUIRED)

add_executable(
  fixdim_cli
  src/activity.cpp
  src/arguments.cpp
  src/chart.cpp
  src/console.cpp
  src/evaluate.cpp
  src/generate.cpp
  src/lp.cpp
  src/main.cpp
  src/output_files.cpp
  src/plots.cpp
  src/solve.cpp
  src/sweep.cpp
  src/text_table.cpp
  src/verify.cpp)
target_link_libraries(fixdim_cli PRIVATE fixdim::io fixdim::bilevel CLI11::CLI11 fmt::fmt Threads::Threads)
set_target_properties(fixdim_cli PROPERTIES OUTPUT_NAME fixdim RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
fixdim_set_warnings(fixdim_cli)
install(TARGETS fixdim_cli)

# Parsing the arguments takes no time to run, but much to optimise.
set_source_files_properties(src/arguments.cpp PROPERTIES COMPILE_OPTIONS -O1 COMPILE_DEFINITIONS
                                                         FIXDIM_VERSION="${PROJECT_VERSION}")
