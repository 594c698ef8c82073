/* Finds a connected dominating set of the path 0 - 1 - 2 - 3 - 4, in the caller's own arrays. */
#include <orbweave/orbweave.h>
#include <stdio.h>

static bool show_progress(const orbweave_progress* progress, void* stream) {
  fprintf(stream, "%s: %.0f%%\n", progress->phase, 100 * progress->fraction);
  return true; /* False would stop the solve. */
}

int main(void) {
  const uint64_t offsets[] = {0, 1, 3, 5, 7, 8};
  const uint32_t heads[] = {1, 0, 2, 1, 3, 2, 4, 3};
  const orbweave_csr csr = {.vertex_count = 5, .offsets = offsets, .heads = heads};
  const orbweave_options options = {
      .threads = 2, .on_progress = show_progress, .user_data = stderr};

  orbweave_graph* graph = NULL;
  orbweave_result* set = NULL;
  orbweave_error error;
  orbweave_code code = orbweave_graph_borrow(&csr, options.threads, &graph, &error);
  if (code == ORBWEAVE_OK) code = orbweave_connected_dominating_set(graph, &options, &set, &error);

  if (code == ORBWEAVE_OK) {
    printf("cost %g:", set->cost);
    for (size_t i = 0; i < set->vertices.count; ++i)
      printf(" %u", (unsigned)set->vertices.items[i]);
    printf("\n");
  } else {
    fprintf(stderr, "%s\n", error.message);
  }
  orbweave_result_free(set);
  orbweave_graph_free(graph);
  return (int)code;
}
