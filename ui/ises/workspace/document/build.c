#include "ui/ises/workspace/document/build.h"

static Build *compile(const char *name, const Listing *listing, Revision revision,
                      const Design *design, DataSupply *data)
{
    Build *build = memory_zeroed(1, sizeof *build);
    build->listing = listing_new(name, listing->text, listing->length);
    Design supplied = *design;
    supplied.data = data;
    build->model = design_compile(&supplied, build->listing, &build->diagnostics);
    build->revision = revision;
    return build_hold(build);
}

Build *build_new(const char *name, const TextBuffer *text, const Design *design, DataSupply *data)
{
    return compile(name, text_buffer_listing(text), text_buffer_revision(text), design, data);
}

Build *build_empty(const char *name, const TextBuffer *text)
{
    Build *build = memory_zeroed(1, sizeof *build);
    build->listing = listing_new(name, "", 0);
    build->revision = text_buffer_revision(text);
    return build_hold(build);
}

Build *build_again(const Build *build, const Design *design)
{
    return compile(build->listing->name, build->listing, build->revision, design,
                   build->model->data.supply);
}

Build *build_of_variant(Build *build, VariantSet *variants, const Variant *variant)
{
    Build *part = memory_zeroed(1, sizeof *part);
    *part = (Build){.listing = build->listing,
                    .model = variant->model,
                    .revision = build->revision,
                    .base = build_hold(build),
                    .variants = variant_set_hold(variants)};
    return build_hold(part);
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
    if (build->base) {
        variant_set_let_go(build->variants);
        build_release(build->base);
    } else {
        model_free((Model *)build->model);
        diagnostics_free(&build->diagnostics);
        listing_free(build->listing);
    }
    free(build);
}
