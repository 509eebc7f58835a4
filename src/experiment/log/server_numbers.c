#include "src/experiment/log/server_numbers.h"

int32_t server_number_take(ServerNumbers *numbers)
{
    if (!numbers->free.count)
        return ++numbers->highest;
    int32_t *heap = numbers->free.items, lowest = heap[0];
    size_t count = --numbers->free.count, at = 0;
    for (size_t child = 1; child < count; at = child, child = 2 * at + 1) {
        child += child + 1 < count && heap[child + 1] < heap[child];
        if (heap[count] < heap[child])
            break;
        heap[at] = heap[child];
    }
    heap[at] = heap[count];
    return lowest;
}

void server_number_give_back(ServerNumbers *numbers, int32_t number)
{
    VECTOR_PUSH(&numbers->free, number);
    int32_t *heap = numbers->free.items;
    size_t at = numbers->free.count - 1;
    for (; at > 0 && number < heap[(at - 1) / 2]; at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = number;
}
