#include "ui/ises/workspace/settings.h"
