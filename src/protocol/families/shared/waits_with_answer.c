#define HALF_CLOCK_NS {{ waits.half }}u
#define LATCH_NS {{ waits.latch }}u // before, during and after a latch pulse
#define ANSWER_NS {{ waits.answer }}u // from LE falling until an answer is on SDO
#define ENABLE_NS {{ waits.enable }}u // after a change of /OE
