#include "ui/ises/document/build.h"

static Build *compile(const char *name, const Source *source, Revision revision,
                      const Design *design)
{
    Build *build = memory_zeroed(1, sizeof *build);
    build->source = source_new(name, source->text, source->length);
    build->model = design_compile(design, build->source, &build->diagnostics);
    build->revision = revision;
    return build_hold(build);
}

Build *build_new(const char *name, const TextBuffer *text, const Design *design)
{
    return compile(name, text_buffer_source(text), text_buffer_revision(text), design);
}

Build *build_again(const Build *build, const Design *design)
{
    return compile(build->source->name, build->source, build->revision, design);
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
