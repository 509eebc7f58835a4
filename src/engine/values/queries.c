#include "src/engine/values/queries.h"

#include "src/engine/state/node_figures.h"
#include "src/engine/values/interpreter.h"
#include "src/engine/values/sizing.h"

typedef struct {
    Run *run;
    Cell subject;
    Transaction *mover;
} Asking;

static NodeState *node_asked(const Asking *asked)
{
    return sizing_node_in(asked->run, asked->subject);
}

/* Figures need no size, so that asking for one in $PRE-RUN does not fix it. */
static int32_t index_asked(const Asking *asked)
{
    return (int32_t)asked->run->cells[asked->subject];
}

static NodeFigures figures_asked(const Asking *asked)
{
    return node_figures(asked->run, &asked->run->nodes[index_asked(asked)]);
}

/* The run. */

static double query_run_length(const Asking *asked)
{
    return asked->run->setup.control.length;
}

static double query_transient_period(const Asking *asked)
{
    return asked->run->setup.control.transient;
}

static double query_run(const Asking *asked)
{
    return asked->run->setup.run;
}

static double query_eof(const Asking *asked)
{
    int32_t unit = index_asked(asked);
    return asked->run->rows_read[unit] >= asked->run->model->data.unit_rows[unit];
}

/* Nodes. */

static double query_len(const Asking *asked)
{
    return asked->run->nodes[index_asked(asked)].length;
}

static double query_count(const Asking *asked)
{
    return (double)node_left(&asked->run->nodes[index_asked(asked)]);
}

static double query_alen(const Asking *asked)
{
    return run_per_time(asked->run, figures_asked(asked).totals.length_area);
}

static double query_hlen(const Asking *asked)
{
    return figures_asked(asked).high;
}

static double query_llen(const Asking *asked)
{
    return figures_asked(asked).low;
}

static double query_cap(const Asking *asked)
{
    return node_asked(asked)->exact_size;
}

static double query_accum(const Asking *asked)
{
    return node_asked(asked)->queue.accumulate;
}

static double query_aqwa(const Asking *asked)
{
    Totals totals = figures_asked(asked).totals;
    return totals.count > 0 ? totals.sum / totals.count : 0;
}

static double query_servers(const Asking *asked)
{
    return node_asked(asked)->exact_size;
}

static double query_util(const Asking *asked)
{
    Totals totals = figures_asked(asked).totals;
    return totals_utilization(&totals);
}

/* Resources. */

static double query_lev(const Asking *asked)
{
    return sizing_resource_in(asked->run, asked->subject)->level;
}

static double query_units(const Asking *asked)
{
    return sizing_resource_in(asked->run, asked->subject)->units;
}

static double query_alev(const Asking *asked)
{
    const Run *run = asked->run;
    return run_per_time(run, resource_figures(run, &run->resources[index_asked(asked)]).level_area);
}

/* Variables. */

static double query_val(const Asking *asked)
{
    const VariableState *variable = &asked->run->variables[index_asked(asked)];
    return variable->declared->kind == VARIABLE_OBSERVED
               ? variable->last
               : evaluate(asked->run, &variable->declared->value, asked->mover);
}

/* A RUN.END variable has only the one value. */
static double statistic_asked(const Asking *asked, double (*statistic)(const Tally *))
{
    const VariableState *variable = &asked->run->variables[index_asked(asked)];
    if (variable->declared->kind == VARIABLE_RUN_END)
        return query_val(asked);
    Tally tally = variable_tally(asked->run, variable);
    return statistic(&tally);
}

static double query_aval(const Asking *asked)
{
    return statistic_asked(asked, tally_mean);
}

static double query_hval(const Asking *asked)
{
    return statistic_asked(asked, tally_max);
}

static double query_lval(const Asking *asked)
{
    return statistic_asked(asked, tally_min);
}

double query_answer(Run *run, const Instruction *instruction, Transaction *mover)
{
    static double (*const ANSWERS[])(const Asking *) = {
#define X(NAME, handler, ...) [QUERY_##NAME] = query_##handler,
        QUERY_ROWS(X)
#undef X
    };
    double answer = ANSWERS[instruction->d](&(Asking){run, instruction->b, mover});
    /* A statistic with no data yet. */
    return isnan(answer) ? 0 : answer;
}
