#include "ui/ises/document/build.h"

Build *build_new(const char *name, const TextBuffer *text, const CompileOptions *options)
{
    const Source *source = text_buffer_source(text);
    Build *build = memory_zeroed(1, sizeof *build);
    build->source = source_new(name, source->text, source->length);
    build->model = compile_model(build->source, options, &build->diagnostics);
    build->revision = text_buffer_revision(text);
    return build_hold(build);
}

Build *build_hold(Build *build)
{
    build->holders++;
    return build;
}

void build_release(Build *build)
{
    if (!build || --build->holders > 0)
        return;
    if (build->model)
        model_free(build->model);
    diagnostics_free(&build->diagnostics);
    source_free(build->source);
    free(build);
}
