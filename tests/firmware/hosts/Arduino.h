// Stands in for the ESP32, ESP8266 and RP2040 cores, which cannot be run here, so that a sketch can
// run for the bench. It has each core's pin behaviour, as read from its source:
//
// - ESP32 (3.x): digitalWrite() does nothing until pinMode() has been called for the pin.
// - ESP8266: a written level is kept, whatever the mode.
// - RP2040 (arduino-pico): pinMode() clears the level. With the pull-up on, digitalWrite() makes the
//   pin an input or a low output.
//
// A pin that the board needs for flash or for booting ends the run. The call `run MS` lets that much
// time pass, and returns the bytes that the serial port sent. The sketch's milliseconds are 50 times
// too short, so that its example takes few events.

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#if defined(CONFIG_IDF_TARGET_ESP32C3)
#define F_CPU 160000000L
// 2, 8 and 9 are strapping pins, 11 to 17 serve the flash, and 18 to 21 USB and the serial port.
static const int FREE_PINS[] = {0, 1, 3, 4, 5, 6, 7, 10};
#elif defined(ARDUINO_ARCH_ESP32)
#define F_CPU 240000000L
// 0, 2, 5, 12 and 15 are strapping pins, 6 to 11 serve the flash, 16 and 17 a WROVER's PSRAM, and 1
// and 3 the serial port. From 34 up they are inputs.
static const int FREE_PINS[] = {4, 13, 14, 18, 19, 21, 22, 23, 25, 26, 27, 32, 33};
#elif defined(ARDUINO_ARCH_ESP8266)
#define F_CPU 160000000L
// 0 and 2 must be high at boot, and 15 low. 6 to 11 serve the flash, and 1 and 3 the serial port.
static const int FREE_PINS[] = {4, 5, 12, 13, 14, 15};
#elif defined(ARDUINO_ARCH_RP2040)
#define F_CPU 200000000L
// A Pico does not bring out 23 to 25 or 29.
static const int FREE_PINS[] = {0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  10, 11, 12,
                                13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 26, 27, 28};
#endif

enum { LOW, HIGH };
enum Mode { UNTOUCHED, INPUT, INPUT_PULLUP, OUTPUT };

static struct Pad {
    char letter;
    Mode mode;
    bool drives, level;
} pads[64];

static uint64_t now_ns, printed_ns, pause_ns;
static char serial[256];

static void catch_up()
{
    printf("w%lu\n", (unsigned long)(now_ns - printed_ns));
    printed_ns = now_ns;
}

// The board pulls /OE up, and the other wires down. A write is taken to last 100 ns.
static void show(const Pad &pad)
{
    now_ns += 100;
    catch_up();
    printf("%c%d\n", pad.letter, pad.drives ? pad.level : pad.letter == 'o' || pad.mode == INPUT_PULLUP);
}

static void await_call()
{
    char line[32];
    unsigned ms;
    if (!fgets(line, sizeof line, stdin) || sscanf(line, "run %u", &ms) != 1) exit(0);
    pause_ns = now_ns + ms * 1000000ull;
}

static void pause_if_due()
{
    if (now_ns < pause_ns) return;
    catch_up();
    putchar('=');
    for (const char *byte = serial; *byte != 0; byte++) printf(" %d", *byte);
    serial[0] = 0;
    putchar('\n');
    fflush(stdout);
    await_call();
}

inline void wire(uint8_t pin, char letter)
{
    bool is_taken = true;
    for (int free_pin : FREE_PINS) is_taken &= pin != free_pin || pads[pin].letter != 0;
#ifdef ARDUINO_ARCH_ESP8266
    is_taken |= pin == 15 && (letter == 'o' || letter == 's'); // these can be high at boot
#endif
    if (is_taken) {
        fprintf(stderr, "pin %d is not free on this board\n", pin);
        exit(1);
    }
    pads[pin].letter = letter;
}

inline void pinMode(uint8_t pin, Mode mode)
{
    Pad &pad = pads[pin];
#ifdef ARDUINO_ARCH_RP2040
    pad.level = false;
#endif
    pad.mode = mode;
    pad.drives = mode == OUTPUT;
    if (pad.letter != 's') show(pad);
}

inline void digitalWrite(uint8_t pin, int level)
{
    Pad &pad = pads[pin];
#if defined(ARDUINO_ARCH_ESP32)
    if (pad.mode == UNTOUCHED) return;
#elif defined(ARDUINO_ARCH_RP2040)
    if (pad.mode == INPUT_PULLUP) {
        pad.drives = level == LOW;
        return show(pad);
    }
#endif
    pad.level = level;
    show(pad);
}

inline int digitalRead(uint8_t)
{
    char answer[4];
    catch_up();
    puts("?");
    fflush(stdout);
    return fgets(answer, sizeof answer, stdin) && answer[0] == '1';
}

#ifdef ARDUINO_ARCH_ESP8266
// The registers that set and clear outputs.
template <int level> struct Port {
    void operator=(uint32_t mask) const { digitalWrite(__builtin_ctz(mask), level); }
};
static const Port<HIGH> GPOS;
static const Port<LOW> GPOC;
#endif

inline void noInterrupts() { puts("i0"); }
inline void interrupts() { puts("i1"); }
inline void yield() {}
inline void delayMicroseconds(unsigned us) { now_ns += us * 1000ull; }
inline unsigned long millis() { return pause_if_due(), now_ns / 20000; }

inline void delay(unsigned long ms)
{
    for (; ms > 0; ms--) {
        now_ns += 20000;
        pause_if_due();
    }
}

#define F(text) text
static const struct {
    void begin(long) const {}
    void println(const char *text) const { snprintf(serial, sizeof serial, "%s\r\n", text); }
} Serial [[maybe_unused]];

// A nop takes one cycle, and the loop around it none.
#define __asm__(nop) (now_ns += 1000000000 / F_CPU)

void wire_pins();
void setup();
void loop();

int main()
{
    now_ns = 1000000; // booting
    wire_pins();
    await_call();
    for (setup();; loop()) {
    }
}
