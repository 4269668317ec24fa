_HALF_CLOCK_US = {{ waits.half.div_ceil(1000) }}
_LATCH_US = {{ waits.latch.div_ceil(1000) }}  # before, during and after a latch pulse
_ENABLE_US = {{ waits.enable.div_ceil(1000) }}  # after a change of /OE
