add_executable(analysis_benchmark analysis_benchmark.cpp)
target_link_libraries(analysis_benchmark PRIVATE ecophase_core benchmark::benchmark)

add_executable(drag_benchmark drag_benchmark.cpp)
target_link_libraries(drag_benchmark PRIVATE ecophase_ui Qt6::Test)

# Only the peer may use this processor's own instructions.
add_executable(map_benchmark map_benchmark.cpp map_peer.cpp)
target_link_libraries(map_benchmark PRIVATE ecophase_core Boost::headers)
set_target_properties(map_benchmark PROPERTIES UNITY_BUILD OFF)
if(NOT MSVC)
    set_source_files_properties(map_peer.cpp PROPERTIES COMPILE_OPTIONS "-O3;-march=native")
endif()
