#include "src/report/optimum/preface.h"

#include "src/optimising/command.h"
#include "src/report/optimum/account.h"
#include "src/report/optimum/members.h"
#include "src/report/text/lines.h"

enum { CODE_INDENT = 4 };

static void compose(const ReportPreface *preface, Page *page)
{
    const OptimumPreface *own = (const OptimumPreface *)preface;
    char *command = command_for_winner(own->optimum, own->files, LINE_WIDTH - CODE_INDENT);
    account_compose(page, own->optimum, command);
    page->heading(page, HEADING_PART, "The chosen design in full");
    free(command);
}

static void put_members(const ReportPreface *preface, JsonWriter *json)
{
    members_put_optimum(json, ((const OptimumPreface *)preface)->optimum);
}

OptimumPreface optimum_preface(const Optimum *optimum, const UnitSetup *files)
{
    return (OptimumPreface){{.compose = compose, .put_members = put_members}, optimum, files};
}
