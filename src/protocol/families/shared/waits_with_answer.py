_HALF_CLOCK_US = {{ waits.half.div_ceil(1000) }}
_LATCH_US = {{ waits.latch.div_ceil(1000) }}  # before, during and after a latch pulse
_ANSWER_US = {{ waits.answer.div_ceil(1000) }}  # from LE falling until an answer is on SDO
_ENABLE_US = {{ waits.enable.div_ceil(1000) }}  # after a change of /OE
