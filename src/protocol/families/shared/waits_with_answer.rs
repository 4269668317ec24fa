const HALF_CLOCK_NS: u32 = {{ waits.half }};
/// Before, during and after a latch pulse.
const LATCH_NS: u32 = {{ waits.latch }};
/// From LE falling until an answer is on SDO.
const ANSWER_NS: u32 = {{ waits.answer }};
/// After a change of /OE.
const ENABLE_NS: u32 = {{ waits.enable }};
