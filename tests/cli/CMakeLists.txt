find_package(nlohmann_json REQUIRED)

fixdim_add_test(cli_test LIBRARIES nlohmann_json::nlohmann_json)
add_dependencies(cli_test fixdim_cli)
target_compile_definitions(cli_test PRIVATE FIXDIM_COMMAND_DIR="$<TARGET_FILE_DIR:fixdim_cli>")

# The work happens in the command, so optimising the tests would only slow the build.
target_compile_options(cli_test PRIVATE -O0)
