MVN ?= mvn -B -q -Dstyle.color=never
PREFIX ?= $(HOME)/.local
PROGRAM := target/stieltjes/bin/stieltjes

.PHONY: build mpj run test clean
.DELETE_ON_ERROR:
.NOTPARALLEL:

build: $(PROGRAM)

# The stamp changes only when MPJ Express does.
target/mpj/origin: always
	@tools/setup-mpj
	@test -e $@ || { mkdir -p $(@D) && echo none >$@; }
.PHONY: always

target/stieltjes.jar: pom.xml target/mpj/origin $(shell find src/main -path src/main/dist -prune -o -print)
	$(MVN) package -Dmaven.test.skip=true

$(PROGRAM): target/stieltjes.jar tools/lay-out $(shell find src/main/dist $(wildcard README.md docs examples input jobs))
	tools/lay-out

run: build
	$(PROGRAM) solve input/laplacian-2d.h5 -o target/x.h5 --np 2

test: build
	$(MVN) test

clean:
	rm -rf target
