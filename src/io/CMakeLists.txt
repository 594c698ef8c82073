add_library(orbweave_io STATIC)
add_library(orbweave::io ALIAS orbweave_io)
orbweave_target_defaults(orbweave_io)
set_target_properties(orbweave_io PROPERTIES EXPORT_NAME io
                      ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(orbweave_io PUBLIC orbweave::orbweave
                      PRIVATE fmt::fmt ZLIB::ZLIB $<BUILD_INTERFACE:FastFloat::fast_float>
                              $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

# Bytes and text in and out, whatever the format.
target_sources(orbweave_io PRIVATE compression.cpp descriptor.cpp escape.cpp input_bytes.cpp
               input_text.cpp limits.cpp line_chunks.cpp line_scanner.cpp mapped_bytes.cpp
               output_file.cpp zlib_codec.cpp)
# It asks for a variant of zlib's header.
set_source_files_properties(zlib_codec.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(ORBWEAVE_WITH_LIBARCHIVE)
  target_sources(orbweave_io PRIVATE libarchive_codecs.cpp)
  target_compile_definitions(orbweave_io PRIVATE ORBWEAVE_WITH_LIBARCHIVE)
  target_link_libraries(orbweave_io PRIVATE LibArchive::LibArchive)
endif()

# Tables, for edge lists and side files.
target_sources(orbweave_io PRIVATE label_text.cpp row_scanner.cpp side_files.cpp table_header.cpp)

# Graphs.
target_sources(orbweave_io PRIVATE assemble.cpp detect.cpp dimacs.cpp edge_list_layout.cpp
               edge_list_names.cpp edge_list_read.cpp matrix_market.cpp metis.cpp numbering.cpp
               owg.cpp points.cpp read.cpp records.cpp stp_read.cpp stp_survey.cpp tsplib.cpp
               write/numbered.cpp write/stp.cpp write/tables.cpp write/write.cpp)

# Answers, and batches of them.
target_sources(orbweave_io PRIVATE answer/answer.cpp answer/canvas.cpp answer/csv.cpp answer/dot.cpp
               answer/json_reader.cpp answer/json_writer.cpp answer/pace.cpp
               answer/stress_layout.cpp answer/svg.cpp answer/tree_layout.cpp answer/views.cpp
               batch/manifest.cpp batch/results.cpp)
