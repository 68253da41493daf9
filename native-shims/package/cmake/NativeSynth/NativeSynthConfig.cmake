# find_package(NativeSynth) gives the target NativeSynth::nativesynth, for C and C++.
if(NOT TARGET NativeSynth::nativesynth)
  get_filename_component(_nativesynth_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
  add_library(NativeSynth::nativesynth SHARED IMPORTED)
  set_target_properties(NativeSynth::nativesynth PROPERTIES
    IMPORTED_LOCATION "${_nativesynth_prefix}/lib/@LIBRARY@"
    IMPORTED_SONAME @LIBRARY@
    INTERFACE_INCLUDE_DIRECTORIES "${_nativesynth_prefix}/include")
  unset(_nativesynth_prefix)
endif()

# Installs the library together with OpenCV's, which it loads by itself, so that CMake cannot see the need.
function(nativesynth_install_runtime destination)
  get_target_property(library NativeSynth::nativesynth IMPORTED_LOCATION)
  get_filename_component(folder "${library}" DIRECTORY)
  file(GLOB opencv "${folder}/*OpenCvSharpExtern.*")
  install(FILES "${library}" ${opencv} DESTINATION "${destination}")
endfunction()
