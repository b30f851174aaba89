fixdim_add_library(io src/generate.cpp)
target_link_libraries(fixdim_io PUBLIC fixdim::bilevel)

# A fused multiply-add would round differently from one processor to the next.
set_source_files_properties(src/generate.cpp PROPERTIES COMPILE_OPTIONS -ffp-contract=off)
