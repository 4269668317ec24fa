// Runs a sketch's setup() on a stand-in for Wire, and prints its calls.

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#define F(text) text
const int HEX = 16;

struct {
    void begin(long) {}
    void print(const char *) {}
    void println(uint8_t, int) {}
} Serial;

struct {
    void begin() { printf("begin() "); }
    void begin(int sda, int scl) { printf("begin(%d, %d) ", sda, scl); }
    void setSDA(uint8_t pin) { printf("setSDA(%d) ", pin); }
    void setSCL(uint8_t pin) { printf("setSCL(%d) ", pin); }
    void setClock(uint32_t hertz) { printf("setClock(%u) ", hertz); }
    void beginTransmission(uint8_t) {}
    void write(uint8_t) {}
    void write(const uint8_t *, size_t) {}
    uint8_t endTransmission() { return 0; }
} Wire;

void delay(unsigned long) {}

#include "leds.ino"

int main()
{
    setup();
}
