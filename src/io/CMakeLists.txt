add_library(orbweave_io STATIC)
add_library(orbweave::io ALIAS orbweave_io)
orbweave_target_defaults(orbweave_io)
orbweave_precompile_headers(orbweave_io)
set_target_properties(orbweave_io PROPERTIES EXPORT_NAME io
                      ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(orbweave_io PUBLIC orbweave::orbweave
                      PRIVATE fmt::fmt ZLIB::ZLIB $<BUILD_INTERFACE:FastFloat::fast_float>
                              $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

target_sources(orbweave_io PRIVATE
  bytes/compression.cpp bytes/descriptor.cpp bytes/input_bytes.cpp bytes/limits.cpp
  bytes/mapped_bytes.cpp bytes/output_file.cpp bytes/zlib_codec.cpp
  text/escape.cpp text/input_text.cpp text/label_text.cpp text/line_chunks.cpp text/line_scanner.cpp
  text/wording.cpp
  tables/row_scanner.cpp tables/side_files.cpp tables/table_header.cpp
  graph/assemble.cpp graph/detect.cpp graph/dimacs.cpp graph/edge_list_layout.cpp
  graph/edge_list_names.cpp graph/edge_list_read.cpp graph/matrix_market.cpp graph/metis.cpp
  graph/numbering.cpp graph/owg.cpp graph/points.cpp graph/read.cpp graph/records.cpp
  graph/stp_read.cpp graph/stp_survey.cpp graph/tsplib.cpp
  write/numbered.cpp write/stp.cpp write/tables.cpp write/write.cpp
  answer/answer.cpp answer/canvas.cpp answer/csv.cpp answer/dot.cpp answer/json_reader.cpp
  answer/json_writer.cpp answer/pace.cpp answer/parameters.cpp answer/stress_layout.cpp
  answer/svg.cpp answer/tree_layout.cpp answer/views.cpp
  batch/manifest.cpp batch/results.cpp)

# It asks for a variant of zlib's header.
set_source_files_properties(bytes/zlib_codec.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(ORBWEAVE_WITH_LIBARCHIVE)
  target_sources(orbweave_io PRIVATE bytes/libarchive_codecs.cpp)
  target_compile_definitions(orbweave_io PRIVATE ORBWEAVE_WITH_LIBARCHIVE)
  target_link_libraries(orbweave_io PRIVATE LibArchive::LibArchive)
endif()
