# cmake -S . -B out -DCMAKE_PREFIX_PATH=<the unpacked tarball>
cmake_minimum_required(VERSION 3.16)
project(grow C CXX)
find_package(NativeSynth 1.1 REQUIRED)

add_executable(grow-c grow.c)
target_link_libraries(grow-c PRIVATE NativeSynth::nativesynth)

add_executable(grow-cpp grow.cpp)
target_compile_features(grow-cpp PRIVATE cxx_std_17)
target_link_libraries(grow-cpp PRIVATE NativeSynth::nativesynth)

set_target_properties(grow-c grow-cpp PROPERTIES INSTALL_RPATH "$ORIGIN/../lib")
install(TARGETS grow-c grow-cpp DESTINATION bin)
nativesynth_install_runtime(lib)
