BUILD ?= build
CFLAGS ?= -O2 -g
LIBRARIES := ncursesw gsl jansson libutf8proc
ALL_CFLAGS = -std=c11 -D_XOPEN_SOURCE=700 -I. -I$(BUILD)/generated -ffp-contract=off -pthread \
	-Wall -Wextra -Wconversion $(CFLAGS)
SOURCES := $(shell find lang src ui -name '*.c' 2>/dev/null)
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o)

$(BUILD)/simnet: $(OBJECTS)
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $^ $(shell pkg-config --libs $(LIBRARIES))

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(ALL_CFLAGS) -MMD -c -o $@ $<

-include $(OBJECTS:.o=.d)
