#include "src/report/network/places.h"

#include "lang/base/string_builder.h"
#include "lang/text/decode.h"
#include "lang/text/names.h"

#include <jansson.h>
#include <string.h>

enum { FORMAT = 1 };

static const char *scale_name(Scale scale)
{
    static const char *const NAMES[SCALE_COUNT] = {"small", "medium", "large"};
    return NAMES[scale];
}

static int compare_places(const void *left, const void *right)
{
    const BoxPlace *a = left, *b = right;
    return strcmp(a->key, b->key);
}

static void sort_places(Places *places)
{
    if (places->sorted.count)
        qsort(places->sorted.items, places->sorted.count, sizeof(BoxPlace), compare_places);
}

static BoxPlace *find_among_first(const Places *places, size_t count, const BoxPlace *wanted)
{
    return count ? bsearch(wanted, places->sorted.items, count, sizeof *wanted, compare_places)
                 : NULL;
}

static BoxPlace place_of(const char *key, LayoutPoint at)
{
    return (BoxPlace){name_fold(key, strlen(key)), at};
}

const BoxPlace *places_find(const Places *places, const char *key)
{
    BoxPlace wanted = place_of(key, (LayoutPoint){0});
    const BoxPlace *found = find_among_first(places, places->sorted.count, &wanted);
    free(wanted.key);
    return found;
}

static int32_t within_reach(int32_t value)
{
    return abs(value) <= FARTHEST_PLACE ? value : value < 0 ? -FARTHEST_PLACE : FARTHEST_PLACE;
}

void places_put(Places *places, const char *const *keys, const LayoutPoint *points, size_t count)
{
    size_t known = places->sorted.count;
    for (size_t i = 0; i < count; i++) {
        BoxPlace place =
            place_of(keys[i], (LayoutPoint){within_reach(points[i].x), within_reach(points[i].y)});
        BoxPlace *old = find_among_first(places, known, &place);
        if (old) {
            free(old->key);
            *old = place;
        } else {
            VECTOR_PUSH(&places->sorted, place);
        }
    }
    if (places->sorted.count > known)
        sort_places(places);
}

Places places_copy(const Places *places)
{
    Places copy = {.scale = places->scale};
    for (size_t i = 0; i < places->sorted.count; i++) {
        const BoxPlace *place = &places->sorted.items[i];
        VECTOR_PUSH(&copy.sorted, (BoxPlace){memory_format("%s", place->key), place->at});
    }
    return copy;
}

void places_free(Places *places)
{
    for (size_t i = 0; i < places->sorted.count; i++)
        free(places->sorted.items[i].key);
    VECTOR_FREE(&places->sorted);
}

static bool read_coordinate(const json_t *pair, size_t index, int32_t *coordinate)
{
    const json_t *number = json_array_get(pair, index);
    json_int_t value = json_integer_value(number);
    *coordinate = (int32_t)value;
    return json_is_integer(number) && value >= -FARTHEST_PLACE && value <= FARTHEST_PLACE;
}

/* These two give what is wrong, or NULL. */
static const char *read_points(json_t *object, Places *places)
{
    const char *key;
    json_t *pair;
    if (!json_is_object(object))
        return "it has no \"places\"";
    json_object_foreach(object, key, pair)
    {
        LayoutPoint at;
        if (json_array_size(pair) != 2 || !read_coordinate(pair, 0, &at.x) ||
            !read_coordinate(pair, 1, &at.y))
            return "a place is not two whole numbers within a million";
        VECTOR_PUSH(&places->sorted, place_of(key, at));
    }
    sort_places(places);
    for (size_t i = 1; i < places->sorted.count; i++)
        if (!compare_places(&places->sorted.items[i - 1], &places->sorted.items[i]))
            return "a node has two places";
    return NULL;
}

static const char *read_members(const json_t *root, Places *places)
{
    const char *size = json_string_value(json_object_get(root, "size"));
    for (Scale scale = 0; size && scale < SCALE_COUNT; scale++) {
        if (!strcmp(size, scale_name(scale))) {
            places->scale = scale;
            return read_points(json_object_get(root, "places"), places);
        }
    }
    return "its \"size\" is not small, medium or large";
}

static json_t *parse_json(const char *bytes, size_t length, char **problem)
{
    DecodedText decoded = {0};
    if (!text_decode(bytes, length, &decoded, problem)) {
        free(*problem);
        *problem = memory_format("it is not text");
        return NULL;
    }
    json_error_t error;
    json_t *root = json_loadb(decoded.text, decoded.length, JSON_REJECT_DUPLICATES, &error);
    text_free_decoded(&decoded);
    if (!root)
        *problem = memory_format("line %d cannot be read", error.line);
    return root;
}

PlacesStatus places_read(const char *bytes, size_t length, Places *places, char **problem)
{
    *places = (Places){0};
    json_t *root = parse_json(bytes, length, problem);
    if (!root)
        return PLACES_DAMAGED;
    json_int_t format = json_integer_value(json_object_get(root, "format"));
    const char *fault = format > FORMAT    ? "it was written by a later version of simnet"
                        : format == FORMAT ? read_members(root, places)
                                           : "it has no \"format\"";
    json_decref(root);
    if (!fault)
        return PLACES_READ;
    places_free(places);
    *problem = memory_format("%s", fault);
    return format > FORMAT ? PLACES_TOO_NEW : PLACES_DAMAGED;
}

/* A line for each box, so that a change reads well in a diff. */
char *places_write(const Places *places)
{
    StringBuilder text = {0};
    string_format(&text, "{\"format\": %d, \"size\": \"%s\", \"places\": {", FORMAT,
                  scale_name(places->scale));
    for (size_t i = 0; i < places->sorted.count; i++) {
        const BoxPlace *place = &places->sorted.items[i];
        json_t *key = json_string(place->key);
        char *quoted = json_dumps(key, JSON_ENCODE_ANY);
        if (!quoted)
            memory_exhausted();
        string_format(&text, "%s\n  %s: [%d, %d]", i ? "," : "", quoted, place->at.x, place->at.y);
        free(quoted);
        json_decref(key);
    }
    string_add(&text, "\n}}\n");
    return string_take(&text);
}
