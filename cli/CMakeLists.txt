fixdim_require(CLI11 libcli11-dev)
fixdim_require(fmt libfmt-dev)

fixdim_find_sources(sources src)
add_executable(fixdim_cli ${sources})
target_include_directories(fixdim_cli PRIVATE src)
target_link_libraries(fixdim_cli PRIVATE fixdim::io fixdim::bilevel fixdim::regression fixdim::polytope CLI11::CLI11
                                         fmt::fmt Threads::Threads)
set_target_properties(fixdim_cli PROPERTIES OUTPUT_NAME fixdim RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
fixdim_set_warnings(fixdim_cli)
install(TARGETS fixdim_cli)

# Parsing the arguments takes no time to run, but much to optimise.
set_source_files_properties(src/arguments/command_line.cpp PROPERTIES COMPILE_OPTIONS -O1 COMPILE_DEFINITIONS
                                                         FIXDIM_VERSION="${PROJECT_VERSION}")
