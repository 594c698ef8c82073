target_sources(io_tests PRIVATE
  file_watch_test.cpp
  limits_test.cpp
  output_file_test.cpp)

if(ORBWEAVE_WITH_ZSTD)
  target_sources(io_tests PRIVATE zstd_codec_test.cpp)
endif()
if(ORBWEAVE_WITH_LIBARCHIVE)
  target_sources(io_tests PRIVATE archive_test.cpp)
  target_link_libraries(io_tests PRIVATE LibArchive::LibArchive)
endif()
