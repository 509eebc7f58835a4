#include "src/report/optimum/members.h"

static void put_parameters(JsonWriter *json, const Optimum *optimum, const double *values)
{
    json_open_object(json, "parameters");
    for (size_t i = 0; i < optimum->formulation->varied.count; i++)
        json_put_number(json, optimum->formulation->varied.items[i].name, values[i]);
    json_close(json);
}

static void put_standing(JsonWriter *json, const char *key, const Standing *standing)
{
    json_open_object(json, key);
    json_put_string(json, "text", standing->constraint->stated.text);
    json_put_number(json, "mean", standing->figure.mean);
    json_put_number(json, "half_width", standing->figure.half_width);
    if (standing->verdict == VERDICT_TOO_CLOSE)
        json_put_null(json, "holds");
    else
        json_put_truth(json, "holds", standing->verdict == VERDICT_HOLDS);
    json_put_truth(json, "exact", standing->constraint->is_exact);
    json_close(json);
}

static void open_list(JsonWriter *json, const char *key)
{
    json_new_line(json);
    json_open_array(json, key);
}

/* It leaves the object open. */
static void begin_design(JsonWriter *json, const Optimum *optimum, const double *values,
                         Interval difference)
{
    json_new_line(json);
    json_open_object(json, NULL);
    put_parameters(json, optimum, values);
    json_put_number(json, "difference", difference.mean);
    json_put_number(json, "half_width", difference.half_width);
}

static void put_rivals(JsonWriter *json, const char *key, const Optimum *optimum,
                       const Rivals *rivals)
{
    open_list(json, key);
    for (size_t i = 0; i < rivals->count; i++) {
        begin_design(json, optimum, rivals->items[i].values, rivals->items[i].difference);
        json_close(json);
    }
    json_close(json);
}

static void put_steps(JsonWriter *json, const Optimum *optimum)
{
    open_list(json, "steps");
    for (size_t i = 0; i < optimum->decision.neighbours.count; i++) {
        const Neighbour *neighbour = &optimum->decision.neighbours.items[i];
        begin_design(json, optimum, neighbour->values, neighbour->difference);
        json_put_string(json, "varied",
                        optimum->formulation->varied.items[neighbour->dimension].name);
        json_put_truth(json, "fails", neighbour->mishap == MISHAP_FAILURE);
        json_put_truth(json, "overloads", neighbour->mishap == MISHAP_OVERLOAD);
        if (optimum->tightest[i].constraint)
            put_standing(json, "tightest", &optimum->tightest[i]);
        else
            json_put_null(json, "tightest");
        json_close(json);
    }
    json_close(json);
}

static void put_progress(JsonWriter *json, const Decision *decision)
{
    open_list(json, "progress");
    for (size_t i = 0; i < decision->milestones.count; i++) {
        json_open_object(json, NULL);
        json_put_integer(json, "replications", decision->milestones.items[i].replications);
        json_put_number(json, "objective", decision->milestones.items[i].objective);
        json_put_truth(json, "feasible", decision->milestones.items[i].is_feasible);
        json_close(json);
    }
    json_close(json);
}

void members_put_optimum(JsonWriter *json, const Optimum *optimum)
{
    const Decision *decision = &optimum->decision;
    const Goal *goal = optimum->formulation->goal;
    const Interval *objective = &decision->outputs[OUTPUT_OBJECTIVE];
    json_new_line(json);
    json_open_object(json, "optimum");
    put_parameters(json, optimum, decision->values);
    json_put_truth(json, "feasible", decision->is_feasible);
    json_new_line(json);
    json_open_object(json, "objective");
    json_put_integer(json, "n", objective->n);
    json_put_number(json, "mean", objective->mean);
    json_put_number(json, "sd", objective->sd);
    json_put_number(json, "half_width", objective->half_width);
    json_close(json);
    json_put_string(json, goal_option_name(goal->maximizes ? GOAL_MAXIMIZE : GOAL_MINIMIZE),
                    goal->objective);
    open_list(json, "constraints");
    for (size_t i = 0; i < optimum->standings.count; i++) {
        json_new_line(json);
        put_standing(json, NULL, &optimum->standings.items[i]);
    }
    json_close(json);
    put_rivals(json, "close", optimum, &decision->close);
    put_rivals(json, "doubtful", optimum, &decision->doubtful);
    put_steps(json, optimum);
    put_progress(json, decision);
    json_new_line(json);
    json_put_integer(json, "designs", decision->designs);
    json_put_integer(json, "failed", decision->failed_designs);
    json_put_integer(json, "overloaded", decision->overloaded_designs);
    json_put_integer(json, "replications", decision->replications);
    json_put_integer(json, "budget", optimum->formulation->budget);
    json_put_truth(json, "exhaustive", decision->is_exhaustive);
    json_put_truth(json, "fresh", decision->is_fresh);
    json_close(json);
    json_new_line(json);
}
