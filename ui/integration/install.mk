# make install, make uninstall    under PREFIX, staged in DESTDIR
# make man                        the man pages
# make dist                       a tarball that builds without re2c, lemon or lowdown
# make deb                        a Debian package

PREFIX ?= /usr/local
VERSION = $(shell grep -rh 'define SIMNET_VERSION ' src ui --include='*.[ch]' | cut -d'"' -f2)
MANUAL := $(wildcard man/*.md)
MAN_PAGES := $(MANUAL:%.md=$(GENERATED)/%.roff)
INSTALL_SCRIPT = sh ui/integration/install.sh

.PHONY: install uninstall man dist deb
install uninstall: export ROOT = $(DESTDIR)$(if $(filter ~/%,$(PREFIX)),$(PREFIX:~/%=$(HOME)/%),$(PREFIX))
install: $(PROGRAM) man
	@$(INSTALL_SCRIPT) install "$$ROOT" $(BUILD)

uninstall:
	@$(INSTALL_SCRIPT) uninstall "$$ROOT" $(BUILD)

man: $(MAN_PAGES)

$(GENERATED)/man/%.roff: man/%.md $(wildcard ui/integration/man/*) $(BUILD)/settings/manual
	@mkdir -p $(@D)
	$(call brief,MAN,$<)$(UNLESS_PREGENERATED) \
		sh ui/integration/man/convert.sh $< $(VERSION) >$@
SETTING_manual = $(VERSION) $(MANUAL)

RELEASE = simnet-$(VERSION)
dist: $(GENERATED_SOURCES) $(GENERATED_HEADERS) $(MAN_PAGES)
	rm -rf $(BUILD)/dist
	mkdir -p $(BUILD)/dist/$(RELEASE)/pregenerated
	cp -R Makefile README.md .clang-format .clang-tidy .flake8 lang man samples src tests ui \
		$(BUILD)/dist/$(RELEASE)
	tar -C $(GENERATED) -cf - $(^:$(GENERATED)/%=%) | \
		tar -C $(BUILD)/dist/$(RELEASE)/pregenerated -xf -
	cksum $(LEXERS) $(GRAMMARS) $(MANUAL) >$(BUILD)/dist/$(RELEASE)/pregenerated/sources
	tar -C $(BUILD)/dist --sort=name --owner=0 --group=0 --mode=u+w,go-w,a+rX \
		--exclude=__pycache__ -czf $(BUILD)/$(RELEASE).tar.gz $(RELEASE)
	rm -rf $(BUILD)/dist

deb: $(PROGRAM) man
	sh ui/integration/debian/package.sh $(BUILD) $(VERSION)
