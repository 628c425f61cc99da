# make playground        minsynth in a browser: build/playground/index.html. It needs Emscripten.
# make check-playground  tries it in Chromium; with BROWSER_NAME=firefox, in Firefox

# The library in ISO C++ alone, with a file system in memory. Linking at -O1 spares a slow pass
# over the whole of it.
WASM_FLAGS = -O1 --no-entry -sENVIRONMENT=worker -sEXPORTED_RUNTIME_METHODS=UTF8ToString,allocateUTF8 \
  -sEXPORTED_FUNCTIONS=_playground_new,_playground_answer,_free \
  -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=8MB -sINITIAL_MEMORY=32MB -Wl,--strip-debug

playground:
	@command -v em++ >/dev/null || { echo 'make playground needs Emscripten: no em++ is on PATH' >&2; exit 1; }
	$(MAKE) BUILD=$(BUILD)/wasm CXX=em++ AR=emar MINIMAL=1 STATIC= CXXFLAGS='-Os -fwasm-exceptions' $(BUILD)/wasm/minsynth.js
	sh docs/playground/pack.sh $(BUILD)/wasm $(BUILD)/playground

$(BUILD)/unity/docs-playground-program.o: $(BUILD)/unity/docs-playground-program.cpp $(BUILD)/flags
	$(COMPILE) -MMD -MP $(WARNINGS) -I. -c $< -o $@

$(BUILD)/minsynth.js: $(BUILD)/unity/docs-playground-program.o $(call objects,src/cli) $(LIBRARY)
	$(LINK) $(WASM_FLAGS) $^ -o $@

check-playground: playground
	node tests/outside/playground.js

tidy: tidy-playground
tidy-playground:
	sh tests/tools/tidy.sh docs/playground/program

.PHONY: playground check-playground tidy-playground
