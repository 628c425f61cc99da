#!/bin/sh
# report.sh [TEST...]: uses reports in a headless browser, as a reader does. It needs Node.js, and
# Poppler's tools to measure the print.
exec node tests/outside/report.js "$@"
