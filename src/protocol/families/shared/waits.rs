const HALF_CLOCK_NS: u32 = {{ waits.half }};
/// Before, during and after a latch pulse.
const LATCH_NS: u32 = {{ waits.latch }};
/// After a change of /OE.
const ENABLE_NS: u32 = {{ waits.enable }};
