add_executable(analysis_benchmark analysis_benchmark.cpp)
target_link_libraries(analysis_benchmark PRIVATE ecophase_core benchmark::benchmark)

add_executable(fit_benchmark fit_benchmark.cpp)
target_link_libraries(fit_benchmark PRIVATE ecophase_core)

add_executable(drag_benchmark drag_benchmark.cpp)
target_link_libraries(drag_benchmark PRIVATE ecophase_ui Qt6::Test)

# Only the peer may use this processor's own instructions. maps.py builds heyoka's, where it can.
add_executable(map_peer map_peer.cpp)
target_link_libraries(map_peer PRIVATE Boost::headers)
add_executable(gillespie_peer gillespie_peer.cpp)
if(NOT MSVC)
    target_compile_options(map_peer PRIVATE -O3 -march=native)
    target_compile_options(gillespie_peer PRIVATE -O3 -march=native)
endif()
