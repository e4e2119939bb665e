add_executable(analysis_benchmark analysis_benchmark.cpp)
target_link_libraries(analysis_benchmark PRIVATE ecophase_core benchmark::benchmark)

add_executable(drag_benchmark drag_benchmark.cpp)
target_link_libraries(drag_benchmark PRIVATE ecophase_ui Qt6::Test)
