#include "src/optimising/search/surface.h"

#include "lang/base/bounds.h"

#include <gsl/gsl_linalg.h>
#include <gsl/gsl_statistics_double.h>
#include <string.h>

/* All in units of what one step does. A row is weighted by the inverse of its variance, which is
   its noise and how wrong a quadratic may be so far out; a ridge is that of a term's likely size.
 */
static const double LEAST_MISFIT = 0.03, MISFIT_OF_PAIR = 0.05, MISFIT_BEYOND_STEP = 0.3;
static const double SLOPE_RIDGE = 0.005, CURVE_RIDGE = 0.02, CROSS_RIDGE = 4, INTERPLAY_RIDGE = 4;
static const double FARTHEST_STEPS = 3;
/* A queue near overload has figures so great that they would swamp the fit. */
static const double MOST_EFFECTS = 8;
enum { ROWS_FOR_EACH_TERM = 4, SPARE_ROWS = 20 };

typedef struct {
    size_t index;
    double value;
} Term;

/* One trial's part in the fit. Most of its offsets are 0, so only the other terms are listed: the
   slopes first. */
typedef struct {
    const Trial *trial;
    double weight;
    Term *terms;
    size_t term_count, moved;
} Row;

typedef struct {
    const Archive *archive;
    Vicinity vicinity;
    Surface *surface;
    VECTOR(Row) rows;
    size_t term_count; /* slopes, curves, any crosses, and the constant */
    gsl_matrix_view normal;
    double *responses, *sums, *solution, *correction; /* the first two have one for each row */
    Arena arena;
} Fit;

static double offset_of(const Fit *fit, const Trial *trial, size_t dimension)
{
    double apart = trial->place[dimension] - fit->vicinity.centre->place[dimension];
    return apart == 0 ? 0 : apart / fit->vicinity.steps[dimension];
}

static void shun_failure(Fit *fit, const Trial *trial)
{
    Surface *surface = fit->surface;
    const double *centre = fit->vicinity.centre->place;
    size_t moved = 0, last = 0;
    for (size_t i = 0; i < surface->dimension_count && moved < 2; i++)
        if (trial->place[i] != centre[i])
            moved++, last = i;
    if (moved != 1)
        return;
    double half = (trial->place[last] - centre[last]) / 2;
    half = fit->archive->problem->space.dimensions[last].values ? trunc(half) : half;
    if (trial->place[last] < centre[last])
        surface->lows[last] = fmax(surface->lows[last], centre[last] + half);
    else
        surface->highs[last] = fmin(surface->highs[last], centre[last] + half);
}

/* 0 if it is too far off. */
static double weight_of(const Fit *fit, const Trial *trial)
{
    double beyond = 0, total = 0, most = 0;
    for (size_t i = 0; i < fit->surface->dimension_count; i++) {
        double size = fabs(offset_of(fit, trial, i));
        if (size > FARTHEST_STEPS)
            return 0;
        beyond += size > 1 ? size * size - 1 : 0;
        total += size;
        most = size > most ? size : most;
    }
    if (trial->overload > 0 && fit->vicinity.centre->overload == 0 && (beyond > 0 || total > 2))
        return 0;
    double misfit = LEAST_MISFIT + MISFIT_OF_PAIR * (total - most) + MISFIT_BEYOND_STEP * beyond;
    double noise = fit->vicinity.noise;
    int32_t common = least(trial->replications, fit->vicinity.centre->replications);
    return 1 / (misfit * misfit + noise * noise / common);
}

static int by_weight(const void *first, const void *second)
{
    const Row *a = first, *b = second;
    if (a->weight != b->weight)
        return a->weight > b->weight ? -1 : 1;
    return a->trial->number > b->trial->number ? -1 : 1;
}

static size_t cross_term(size_t dimension_count, size_t earlier, size_t later)
{
    return 2 * dimension_count + later * (later - 1) / 2 + earlier;
}

static void list_terms(Fit *fit, Row *row)
{
    size_t count = fit->surface->dimension_count;
    for (size_t i = 0; i < count; i++)
        row->moved += offset_of(fit, row->trial, i) != 0;
    size_t pairs = fit->surface->crosses ? row->moved * row->moved / 2 : 0;
    Term *terms = row->terms = ARENA_NEW(&fit->arena, Term, 2 * row->moved + pairs + 1),
         *end = terms;
    for (size_t i = 0; i < count; i++)
        if (offset_of(fit, row->trial, i) != 0)
            *end++ = (Term){i, offset_of(fit, row->trial, i)};
    for (size_t i = 0; i < row->moved; i++)
        *end++ = (Term){count + terms[i].index, terms[i].value * terms[i].value};
    for (size_t i = 0; pairs && i < row->moved; i++)
        for (size_t k = 0; k < i; k++)
            *end++ = (Term){cross_term(count, terms[k].index, terms[i].index),
                            terms[i].value * terms[k].value};
    *end++ = (Term){fit->term_count - 1, 1};
    row->term_count = (size_t)(end - terms);
}

static void gather_rows(Fit *fit)
{
    const Trials *trials = &fit->archive->trials;
    for (size_t i = 0; i < trials->count; i++) {
        const Trial *trial = trials->items[i];
        if (trial->has_failed ||
            (trial->replications && trial->tallies[OUTPUT_OBJECTIVE].weight == 0))
            shun_failure(fit, trial);
        else if (trial->replications && weight_of(fit, trial) > 0)
            VECTOR_PUSH(&fit->rows, (Row){.trial = trial, .weight = weight_of(fit, trial)});
    }
    if (fit->rows.count)
        qsort(fit->rows.items, fit->rows.count, sizeof(Row), by_weight);
    fit->rows.count =
        least_size(fit->rows.count, ROWS_FOR_EACH_TERM * fit->term_count + SPARE_ROWS);
    for (size_t i = 0; i < fit->rows.count; i++)
        list_terms(fit, &fit->rows.items[i]);
}

/* The ridges keep the matrix positive definite, whatever the rows. */
static void factorise(Fit *fit)
{
    size_t size = fit->term_count, count = fit->surface->dimension_count;
    double *matrix = ARENA_NEW(&fit->arena, double, size *size);
    for (size_t i = 0; i < size; i++) {
        double ridge = i < 2 * count ? CURVE_RIDGE : CROSS_RIDGE;
        matrix[i * size + i] = i < count || i == size - 1 ? SLOPE_RIDGE : ridge;
    }
    for (const Row *row = fit->rows.items; row < fit->rows.items + fit->rows.count; row++)
        for (size_t i = 0; i < row->term_count; i++) {
            double *line = &matrix[row->terms[i].index * size];
            for (size_t k = 0; k <= i; k++)
                line[row->terms[k].index] +=
                    row->weight * row->terms[i].value * row->terms[k].value;
        }
    fit->normal = gsl_matrix_view_array(matrix, size, size);
    gsl_linalg_cholesky_decomp1(&fit->normal.matrix);
}

static void solve(Fit *fit, const double *responses, double *solution)
{
    memset(solution, 0, fit->term_count * sizeof *solution);
    for (size_t i = 0; i < fit->rows.count; i++) {
        const Row *row = &fit->rows.items[i];
        for (size_t k = 0; k < row->term_count; k++)
            solution[row->terms[k].index] += row->weight * row->terms[k].value * responses[i];
    }
    gsl_vector_view vector = gsl_vector_view_array(solution, fit->term_count);
    gsl_linalg_cholesky_svx(&fit->normal.matrix, &vector.vector);
}

static double fitted(const Row *row, const double *solution)
{
    double sum = 0;
    for (size_t k = 0; k < row->term_count; k++)
        sum += solution[row->terms[k].index] * row->terms[k].value;
    return sum;
}

/* Fills in the responses. Gives the size of a usual effect, or 0 if there is none at all. */
static double take_responses(Fit *fit, size_t figure)
{
    const Trial *centre = fit->vicinity.centre;
    bool is_overload = figure == problem_output_count(fit->archive->problem);
    double gain = 0, greatest = 0;
    size_t count = 0;
    for (size_t i = 0; i < fit->rows.count; i++) {
        const Trial *trial = fit->rows.items[i].trial;
        double change = is_overload ? trial->overload - centre->overload
                                    : archive_difference(fit->archive, trial, centre, figure).mean;
        fit->responses[i] = change = isnan(change) ? 0 : change;
        greatest = fmax(greatest, fabs(change));
        if (change != 0 && fit->rows.items[i].moved <= 2) {
            gain = fmax(gain, -change);
            fit->sums[count++] = fabs(change);
        }
    }
    double usual = count ? fmax(gain, gsl_stats_median(fit->sums, 1, count)) : greatest;
    double room = figure == OUTPUT_OBJECTIVE ? 0 : fabs(fit->surface->at_centre[figure]);
    for (size_t i = 0; i < fit->rows.count; i++) {
        double most = (MOST_EFFECTS + (double)fit->rows.items[i].moved) * usual;
        fit->responses[i] = fmin(fit->responses[i], room + most);
    }
    return usual;
}

/* One more term in the regression, which is made from the slopes that were found without it. */
static void fit_interplay(Fit *fit, size_t figure, double usual)
{
    Surface *surface = fit->surface;
    for (size_t i = 0; i < surface->dimension_count; i++)
        surface->loads[i * surface->figure_count + figure] = fit->solution[i] / usual;
    for (size_t i = 0; i < fit->rows.count; i++) {
        const Row *row = &fit->rows.items[i];
        double sum = 0;
        fit->sums[i] = 0;
        for (size_t k = 0; k < row->moved; k++) {
            double part = fit->solution[row->terms[k].index] / usual * row->terms[k].value;
            fit->sums[i] += sum * part;
            sum += part;
        }
    }
    solve(fit, fit->sums, fit->correction);
    double product = 0, squares = INTERPLAY_RIDGE;
    for (size_t i = 0; i < fit->rows.count; i++) {
        const Row *row = &fit->rows.items[i];
        product += row->weight * fit->sums[i] * (fit->responses[i] - fitted(row, fit->solution));
        squares += row->weight * fit->sums[i] * (fit->sums[i] - fitted(row, fit->correction));
    }
    surface->interplays[figure] = product / squares;
    for (size_t i = 0; i < fit->term_count; i++)
        fit->solution[i] -= surface->interplays[figure] * fit->correction[i];
}

static void fit_figure(Fit *fit, size_t figure)
{
    Surface *surface = fit->surface;
    size_t count = surface->dimension_count, width = surface->figure_count;
    double usual = take_responses(fit, figure);
    if (usual == 0)
        return;
    solve(fit, fit->responses, fit->solution);
    fit_interplay(fit, figure, usual);
    for (size_t i = 0; i < count; i++) {
        surface->slopes[i * width + figure] = fit->solution[i];
        surface->curves[i * width + figure] = fit->solution[count + i];
        for (size_t k = 0; surface->crosses && k < i; k++)
            surface->crosses[(i * count + k) * width + figure] =
                surface->crosses[(k * count + i) * width + figure] =
                    fit->solution[cross_term(count, k, i)];
    }
}

/* Of the figures that rules_work_out gives. */
static size_t exact_figure(const Problem *problem, size_t index)
{
    return index ? problem_output_count(problem) + index : OUTPUT_OBJECTIVE;
}

/* What is exact needs no fitting: it is worked out at both ends of each dimension's reach. */
static void take_exact_figures(Fit *fit, RuleBook *book)
{
    const Problem *problem = book->problem;
    Surface *surface = fit->surface;
    const double *centre = fit->vicinity.centre->place;
    size_t first = problem->has_exact_objective ? 0 : 1, end = 1 + problem->rule_count;
    if (first == end)
        return;
    double *place = arena_copy(&fit->arena, centre, surface->dimension_count, sizeof *place);
    double *middle = arena_copy(&fit->arena, rules_work_out(book, place), end, sizeof *middle);
    double *below = ARENA_NEW(&fit->arena, double, end);
    for (size_t k = first; k < end; k++)
        surface->at_centre[exact_figure(problem, k)] = middle[k];
    for (size_t i = 0; i < surface->dimension_count; i++) {
        double step = fit->vicinity.steps[i];
        double down = (surface->lows[i] - centre[i]) / step;
        double up = (surface->highs[i] - centre[i]) / step;
        place[i] = surface->lows[i];
        memcpy(below, rules_work_out(book, place), end * sizeof *below);
        place[i] = surface->highs[i];
        const double *above = rules_work_out(book, place);
        place[i] = centre[i];
        for (size_t k = first; k < end; k++) {
            double left = (below[k] - middle[k]) / down, right = (above[k] - middle[k]) / up;
            size_t at = i * surface->figure_count + exact_figure(problem, k);
            if (isfinite(left) && isfinite(right)) {
                surface->curves[at] = (right - left) / (up - down);
                surface->slopes[at] = right - surface->curves[at] * up;
            } else if (isfinite(left) || isfinite(right)) {
                surface->slopes[at] = isfinite(left) ? left : right;
            }
        }
    }
}

/* The milder side of the strongest dimension, since the steeper may be a queue that blows up. */
static void find_scales(Surface *surface)
{
    for (size_t figure = 0; figure < surface->figure_count; figure++) {
        double mild = 0, steep = 0;
        for (size_t i = 0; i < surface->dimension_count; i++) {
            double slope = fabs(surface->slopes[i * surface->figure_count + figure]);
            double curve = fabs(surface->curves[i * surface->figure_count + figure]);
            mild = fmax(mild, fabs(slope - curve));
            steep = fmax(steep, slope + curve);
        }
        surface->scales[figure] = steep > 0 ? fmax(mild, steep / MOST_EFFECTS) : 1;
    }
}

static Surface flat_surface(const Problem *problem, Vicinity vicinity)
{
    size_t count = problem->space.count, outputs = problem_output_count(problem);
    size_t width = outputs + 1 + problem->rule_count;
    Surface surface = {.dimension_count = count, .figure_count = width};
    Arena *arena = &surface.arena;
    surface.at_centre = ARENA_NEW(arena, double, width);
    surface.interplays = ARENA_NEW(arena, double, width);
    surface.scales = ARENA_NEW(arena, double, width);
    surface.slopes = ARENA_NEW(arena, double, count *width);
    surface.curves = ARENA_NEW(arena, double, count *width);
    surface.loads = ARENA_NEW(arena, double, count *width);
    if (count <= MOST_CROSSED_DIMENSIONS)
        surface.crosses = ARENA_NEW(arena, double, count *count *width);
    surface.lows = ARENA_NEW(arena, double, count);
    surface.highs = ARENA_NEW(arena, double, count);
    for (size_t i = 0; i < count; i++) {
        const Dimension *dimension = &problem->space.dimensions[i];
        surface.lows[i] = fmax(vicinity.centre->place[i] - vicinity.steps[i], dimension->low);
        surface.highs[i] = fmin(vicinity.centre->place[i] + vicinity.steps[i], dimension->high);
    }
    for (size_t output = 0; output < outputs; output++)
        surface.at_centre[output] = archive_moments(vicinity.centre, output).mean;
    surface.at_centre[outputs] = vicinity.centre->overload;
    return surface;
}

Surface surface_fit(const Archive *archive, RuleBook *book, Vicinity vicinity)
{
    const Problem *problem = archive->problem;
    Surface surface = flat_surface(problem, vicinity);
    size_t count = surface.dimension_count;
    Fit fit = {.archive = archive,
               .vicinity = vicinity,
               .surface = &surface,
               .term_count = (surface.crosses ? cross_term(count, 0, count) : 2 * count) + 1};
    gather_rows(&fit);
    factorise(&fit);
    fit.responses = ARENA_NEW(&fit.arena, double, fit.rows.count);
    fit.sums = ARENA_NEW(&fit.arena, double, fit.rows.count);
    fit.solution = ARENA_NEW(&fit.arena, double, fit.term_count);
    fit.correction = ARENA_NEW(&fit.arena, double, fit.term_count);
    size_t first = problem->has_exact_objective ? OUTPUT_FIRST_LIMIT : OUTPUT_OBJECTIVE;
    for (size_t figure = first; figure <= problem_output_count(problem); figure++)
        fit_figure(&fit, figure);
    take_exact_figures(&fit, book);
    find_scales(&surface);
    VECTOR_FREE(&fit.rows);
    arena_free(&fit.arena);
    return surface;
}

void surface_free(Surface *surface)
{
    arena_free(&surface->arena);
}

void surface_read_centre(const Surface *surface, double *reading)
{
    memcpy(reading, surface->at_centre, surface->figure_count * sizeof *reading);
    memset(reading + surface->figure_count, 0, surface->figure_count * sizeof *reading);
}

void surface_shift(const Surface *surface, double *offsets, size_t dimension, double offset,
                   double *reading)
{
    size_t count = surface->dimension_count, width = surface->figure_count, row = dimension * width;
    double before = offsets[dimension], change = offset - before, *sums = reading + width;
    for (size_t k = 0; k < width; k++) {
        double load = surface->loads[row + k], others = sums[k] - load * before;
        reading[k] +=
            change * (surface->slopes[row + k] + surface->curves[row + k] * (offset + before) +
                      surface->interplays[k] * load * others);
        sums[k] += load * change;
    }
    for (size_t i = 0; surface->crosses && i < count; i++)
        for (size_t k = 0; offsets[i] != 0 && k < width; k++)
            reading[k] +=
                surface->crosses[(dimension * count + i) * width + k] * offsets[i] * change;
    offsets[dimension] = offset;
}
