# The library, installation and packages. The Makefile includes this.

PREFIX  ?= /usr/local
LIBDIR  ?= $(PREFIX)/lib
OBJCOPY ?= objcopy
VERSION := $(shell sed -n 's/.*define CGC_VERSION "\(.*\)"/\1/p' include/cgc.h)
SONAME   = libcgc.so.0
SHARE    = $(PREFIX)/share
FILL_IN  = sed -e 's|@VERSION@|$(VERSION)|' -e 's|@PREFIX@|$(PREFIX)|' -e 's|@LIBDIR@|$(LIBDIR)|'

.PHONY: library install uninstall dist deb wheel

library: $(BUILD)/$(SONAME) $(BUILD)/libcgc.a

$(BUILD)/$(SONAME): $(LIBRARY_OBJECTS)
	$(LINK) -shared -Wl,-soname,$(SONAME) $(LIBS)

# One object with its inner names made local, so that they cannot clash with a program's own.
$(BUILD)/libcgc.a: $(LIBRARY_OBJECTS)
	$(call brief,AR,$@)$(CC) -r -nostdlib $^ -o $(BUILD)/libcgc.o && \
	    $(OBJCOPY) --localize-hidden $(BUILD)/libcgc.o && $(AR) rcs $@ $(BUILD)/libcgc.o

$(BUILD)/commands.man: $(BUILD)/cgc
	$(call brief,MAN,$@)for command in $$($< --help | sed -n '/^Commands:/,/^$$/s/^  \([a-z]*\) .*/\1/p'); do \
	    printf '.SS cgc %s\n.nf\n' $$command; $< $$command --help | sed 's/-/\\-/g'; echo .fi; \
	done > $@

VIM_FILES = $(patsubst grammar/editors/vim/%,%,$(wildcard grammar/editors/vim/*/*))

# Each is FROM:TO, and TO is below $(PREFIX)/share.
SHARED_FILES = src/packaging/completion.bash:bash-completion/completions/cgc \
    src/packaging/completion.zsh:zsh/site-functions/_cgc \
    $(foreach file,$(VIM_FILES),grammar/editors/vim/$(file):vim/vimfiles/$(file) \
        grammar/editors/vim/$(file):nvim/site/$(file)) \
    $(foreach file,README.md LICENSE $(wildcard doc/*.md doc/*.svg examples/*.* examples/*/*),$(file):doc/cgc/$(file))

install: all library $(BUILD)/commands.man
	install -d "$(DESTDIR)$(PREFIX)/bin" "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(SHARE)/man/man1"
	install $(BUILD)/cgc $$(ls $(BUILD)/cgc-plot 2>/dev/null) "$(DESTDIR)$(PREFIX)/bin"
	install -m 644 $(BUILD)/$(SONAME) $(BUILD)/libcgc.a "$(DESTDIR)$(LIBDIR)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libcgc.so"
	install -D -m 644 include/cgc.h "$(DESTDIR)$(PREFIX)/include/cgc.h"
	$(FILL_IN) src/packaging/cgc.pc.in > "$(DESTDIR)$(LIBDIR)/pkgconfig/cgc.pc"
	$(FILL_IN) -e '/@COMMANDS@/{r $(BUILD)/commands.man' -e 'd;}' doc/cgc.1.in > "$(DESTDIR)$(SHARE)/man/man1/cgc.1"
	chmod 644 "$(DESTDIR)$(LIBDIR)/pkgconfig/cgc.pc" "$(DESTDIR)$(SHARE)/man/man1/cgc.1"
	@set -e; for pair in $(SHARED_FILES); do install -D -m 644 $${pair%:*} "$(DESTDIR)$(SHARE)/$${pair#*:}"; done

uninstall:
	rm -f $(foreach file,bin/cgc bin/cgc-plot include/cgc.h share/man/man1/cgc.1,"$(DESTDIR)$(PREFIX)/$(file)")
	rm -f $(foreach file,$(SONAME) libcgc.so libcgc.a pkgconfig/cgc.pc,"$(DESTDIR)$(LIBDIR)/$(file)")
	@set -e; for pair in $(SHARED_FILES); do rm -f "$(DESTDIR)$(SHARE)/$${pair#*:}"; done
	-rmdir $(foreach folder,cgc/doc cgc/examples/trams cgc/examples cgc,"$(DESTDIR)$(SHARE)/doc/$(folder)")

dist:
	@mkdir -p $(BUILD)
	tar --create --gzip --file $(BUILD)/cgc-$(VERSION).tar.gz --transform 's|^|cgc-$(VERSION)/|' \
	    --sort=name --owner=0 --group=0 --exclude=__pycache__ --exclude=node_modules \
	    Makefile README.md LICENSE $(wildcard .ci) .clang-* .eslint.config.js doc examples grammar include src tests

wheel: all $(BUILD)/$(SONAME)
	rm -f $(BUILD)/*.whl
	$(call brief,WHEEL,$(BUILD))"$(PYTHON)" -B src/python/build_wheel.py $(BUILD) $(VERSION)

DEB = $(BUILD)/deb
deb: all library $(BUILD)/commands.man
	rm -rf $(DEB)
	$(MAKE) install DESTDIR=$(DEB)/debian/cgc PREFIX=/usr LIBDIR=/usr/lib
	src/packaging/make-deb $(DEB) $(VERSION) $(BUILD)
