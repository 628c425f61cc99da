# make test-install       install into a scratch folder, and use what is there
# make portability        cross-build TARGETS and compare their output with this machine's
# make test-cortex-m      the core on an emulated microcontroller
# make test-allocations   fail each allocation of some small runs in turn

test-install: all
	MAKE='$(MAKE)' CXX='$(CXX)' sh tests/porting/installed.sh

test-cortex-m:
	sh tests/porting/cortex-m/run.sh

$(BUILD)/failing-allocations: tests/porting/failing_allocations.cpp $(LIBRARY)
	$(COMPILE) $(WARNINGS) $^ $(LDFLAGS) -pthread -o $@

test-allocations: $(BUILD)/failing-allocations
	$<

portability: $(PROGRAMS) amalgamation
	sh tests/porting/portability.sh $(TARGETS)

.PHONY: test-install test-cortex-m test-allocations portability
