fixdim_add_library(lp)
target_sources(fixdim_lp PRIVATE $<TARGET_OBJECTS:fixdim_base>)
target_include_directories(fixdim_lp PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/base/include>)
target_link_libraries(fixdim_lp PUBLIC Boost::headers PRIVATE hwy::hwy Threads::Threads)

# Sums in two doubles need each operation rounded as written.
fixdim_find_sources(conditioning src/conditioning)
set_source_files_properties(src/canonical/frame_kernels.cpp ${conditioning} PROPERTIES COMPILE_OPTIONS -ffp-contract=off)
