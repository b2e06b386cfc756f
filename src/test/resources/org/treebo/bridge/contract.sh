#!/bin/sh
# The model of BridgeContract: the first input chooses what it does. The argument is a data file.
echo_input() { tail -n +2 input.txt > output.txt; }
case $(head -n 1 input.txt) in
  0.0) echo_input ;;
  1.0)
    echo 'the gear broke at 100% "Maß"' >&2
    exit 3
    ;;
  2.0) echo NaN > output.txt ;;
  3.0) echo heavy > output.txt ;;
  4.0) : > output.txt ;;
  5.0)
    (
      sleep 600 &
      echo $! > "$CONTRACT_PID_FILE"
    )
    sleep 600
    ;;
  6.0)
    echo last words
    kill -9 $$
    ;;
  7.0) exit 0 ;;
  8.0)
    yes '10 1 0 0' | head -n 100000
    echo 'error: not really' >&2
    cat
    echo_input
    ;;
  9.0) echo $((40 + $(cat "$1"))) > output.txt ;;
  10.0) if [ "$(locale decimal_point)" = , ]; then echo 0; else echo 1; fi > output.txt ;;
esac
