# find_package(NativeSynth) gives the target NativeSynth::nativesynth, for C and C++.
if(NOT TARGET NativeSynth::nativesynth)
  get_filename_component(_nativesynth_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
  add_library(NativeSynth::nativesynth SHARED IMPORTED)
  set_target_properties(NativeSynth::nativesynth PROPERTIES
    IMPORTED_LOCATION "${_nativesynth_prefix}/lib/libnativesynth.so"
    IMPORTED_SONAME libnativesynth.so
    INTERFACE_INCLUDE_DIRECTORIES "${_nativesynth_prefix}/include")
  unset(_nativesynth_prefix)
endif()
