#include "cli/results.h"

#include "cli/targets.h"

#include <errno.h>
#include <unistd.h>

Status write_table(Input *input, const Settings *settings, TableFiller *fill, const void *context) {
    const char *path = settings->outputs.count ? settings->outputs.items[0] : "-";
    const Backend *named = backend_for_path(path);
    if (settings->outputs.count > 1 || named == &pajek_backend || named == &gexf_backend)
        return fail_usage(settings, "the result is a table, and goes to one file: CSV or JSON");
    Targets targets;
    Sink sink;
    Status status = targets_open(&targets, &path, 1, &input->sources);
    if (status == STATUS_DONE)
        status = targets_begin(&targets, 0, &sink);
    if (status == STATUS_DONE) {
        bool for_a_person = isatty(targets.files[0].descriptor);
        ResultTable table = {.sink = &sink,
                             .style = settings->json || named == &netjson_backend ? STYLE_JSON
                                      : for_a_person                              ? STYLE_ALIGNED
                                                                                  : STYLE_CSV,
                             .network = &input->network,
                             .dates =
                                 shows_dates(&input->network, (TimeFormat)settings->time_format)};
        if (!fill(&table, input, settings, context))
            sink_fail(&sink, ENOMEM);
        progress_bar_erase(&input->reporter->bar);
        bool whole = false;
        status = targets_end(&targets, 0, &sink, &whole);
    }
    if (status == STATUS_DONE)
        status = targets_commit(&targets);
    targets_discard(&targets);
    return status;
}

PathOptions path_options(const Input *input, const Settings *settings) {
    return (PathOptions){(PathModel)settings->model, input->window.from, input->window.to,
                         input->reporter->progress};
}

Status find_roots(const Settings *settings, const Network *network, bool *roots) {
    Status status = STATUS_DONE;
    for (size_t i = 0; status == STATUS_DONE && i < settings->roots.count; i++)
        status = mark_node_list(network, settings->roots.items[i], roots);
    return status;
}
