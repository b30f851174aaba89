fixdim_add_library(io src/generate.cpp)
target_link_libraries(fixdim_io PUBLIC fixdim::lp $<TARGET_NAME_IF_EXISTS:fixdim::bilevel>)
target_include_directories(fixdim_io PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/bilevel/include>)

# A fused multiply-add would round differently from one processor to the next.
set_source_files_properties(src/generate.cpp PROPERTIES COMPILE_OPTIONS -ffp-contract=off)
