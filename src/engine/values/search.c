#include "src/engine/values/search.h"

#include "src/engine/state/run_errors.h"
#include "src/engine/values/sizing.h"
#include "src/engine/values/subscripts.h"

int32_t search_position(const Run *run, const Place *place)
{
    double position = place->kind == POSITION_NUMBER ? run->cells[place->position] : UNLIMITED;
    return position < 1 ? 0 : position < UNLIMITED ? (int32_t)position : UNLIMITED;
}

Transaction *search_occupant(Run *run, const Place *place)
{
    Line *line = &sizing_node_in(run, place->node)->line;
    if (place->kind == POSITION_NUMBER)
        return line_at(run, line, search_position(run, place));
    return place->kind == POSITION_LAST ? line_last(line) : line_first(line);
}

double search_peek(Run *run, const Instruction *instruction)
{
    int32_t attribute = attribute_offset(run, instruction, instruction->c);
    const Transaction *found = search_occupant(run, &run->model->program.places[instruction->b]);
    return found ? found->attributes[attribute] : 0;
}

static bool meets(LocateMode mode, double value, double other)
{
    switch (mode) {
    case LOCATE_EQUAL:
        return value == other;
    case LOCATE_UNEQUAL:
        return value != other;
    case LOCATE_AT_MOST:
        return value <= other;
    case LOCATE_AT_LEAST:
        return value >= other;
    case LOCATE_LESS:
    case LOCATE_LOWEST:
        return value < other;
    case LOCATE_GREATER:
    case LOCATE_HIGHEST:
        break;
    }
    return value > other;
}

double search_locate(Run *run, const Instruction *instruction)
{
    const Line *line = &sizing_node_in(run, instruction->b)->line;
    int32_t attribute = attribute_offset(run, instruction, instruction->c), position = 0, found = 0;
    LocateMode mode = (LocateMode)instruction->mode;
    bool seeks_extreme = mode >= LOCATE_HIGHEST;
    double other = seeks_extreme ? 0 : run->cells[instruction->d];
    for (const Transaction *each = line_first(line); each; each = line_after(line, each)) {
        position++;
        if (meets(mode, each->attributes[attribute], other) || (seeks_extreme && !found)) {
            found = position;
            other = each->attributes[attribute];
            if (!seeks_extreme)
                break;
        }
    }
    run_count_work(run, (uint32_t)position);
    return found;
}
