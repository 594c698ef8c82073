target_sources(orbweave_io PRIVATE
  archive.cpp
  checksum.cpp
  compression.cpp
  descriptor.cpp
  file_watch.cpp
  input_bytes.cpp
  limits.cpp
  mapped_bytes.cpp
  output_file.cpp
  unpacked.cpp
  zlib_codec.cpp)

# It asks for a variant of zlib's header.
set_source_files_properties(zlib_codec.cpp TARGET_DIRECTORY orbweave_io
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(ORBWEAVE_WITH_ZSTD)
  target_sources(orbweave_io PRIVATE zstd_codec.cpp)
endif()
if(ORBWEAVE_WITH_LIBARCHIVE)
  target_sources(orbweave_io PRIVATE libarchive_codecs.cpp)
  target_compile_definitions(orbweave_io PRIVATE ORBWEAVE_WITH_LIBARCHIVE)
  target_link_libraries(orbweave_io PRIVATE LibArchive::LibArchive)
endif()
