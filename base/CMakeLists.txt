# What all libraries share. Its objects go into fixdim::lp, which every other library links, so users link nothing more.
fixdim_find_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
add_library(fixdim_base OBJECT ${sources})
set_target_properties(fixdim_base PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(fixdim_base PRIVATE -fno-semantic-interposition)
target_include_directories(fixdim_base PRIVATE include ${PROJECT_SOURCE_DIR})
target_link_libraries(fixdim_base PRIVATE Boost::headers hwy::hwy Threads::Threads)
fixdim_set_warnings(fixdim_base)
install(DIRECTORY include/ TYPE INCLUDE)
