#include "ui/ises/screen/event.h"

enum { ROWS_PER_NOTCH = 3 };

bool event_is_key(const InputEvent *event, Key key)
{
    return event->kind == EVENT_KEY && event->key == key;
}

bool event_is_mouse(const InputEvent *event)
{
    return event->kind == EVENT_PRESS || event->kind == EVENT_DRAG ||
           event->kind == EVENT_RELEASE || event->kind == EVENT_WHEEL;
}

bool event_cancels(const InputEvent *event)
{
    return event->kind == EVENT_CLOSED || event_is_key(event, K_ESCAPE) ||
           event_is_key(event, K_CTRL('C'));
}

bool event_scrolls(const InputEvent *event, int *position, int last, int page)
{
    int wanted = *position;
    if (page < 1)
        page = 1;
    if (event->kind == EVENT_WHEEL)
        wanted += ROWS_PER_NOTCH * event->wheel.y;
    else if (event_is_key(event, K_UP) || event_is_key(event, K_DOWN))
        wanted += event->key == K_UP ? -1 : 1;
    else if (event_is_key(event, K_PAGE_UP) || event_is_key(event, K_PAGE_DOWN))
        wanted += event->key == K_PAGE_UP ? -page : page;
    else if (event_is_key(event, K_HOME) || event_is_key(event, K_END))
        wanted = event->key == K_HOME ? 0 : last;
    else
        return false;
    *position = clamp(wanted, 0, last);
    return true;
}
