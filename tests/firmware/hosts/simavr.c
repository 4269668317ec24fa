// Runs a sketch on a simulated Arduino Uno for the bench. The call `run MS` lets that many
// milliseconds pass, and returns the bytes that the serial port sent.

#include <stdio.h>
#include <string.h>

#include <simavr/avr_ioport.h>
#include <simavr/avr_uart.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>

#define HERTZ 16000000
#define PINB 0x23
#define SDO_BIT 4 // pin 12

struct wire {
    char port;
    int bit;
    char letter;
};

// Pins 13, 11, 10, 9, 8 and 3. The command line gives the letter of pin 9, which is /OE or EN.
static struct wire wires[] = {
    {'B', 5, 'c'}, {'B', 3, 'd'}, {'B', 2, 'l'}, {'B', 1, 0}, {'B', 0, 'v'}, {'D', 3, 'g'},
};

static avr_t *avr;
static unsigned char serial[256];
static size_t serial_length;

static void catch_up(void)
{
    static unsigned long long printed_ns;
    unsigned long long now_ns = avr->cycle * 1000 / (HERTZ / 1000000);
    printf("w%llu\n", now_ns - printed_ns);
    printed_ns = now_ns;
}

static void on_pin(avr_irq_t *irq, uint32_t value, void *wire)
{
    (void)irq;
    catch_up();
    printf("%c%u\n", ((struct wire *)wire)->letter, value & 1);
}

static void on_serial(avr_irq_t *irq, uint32_t value, void *unused)
{
    (void)irq, (void)unused;
    if (serial_length < sizeof serial) {
        serial[serial_length++] = (unsigned char)value;
    }
}

// SDO is the only input on port B, so a read of the port is a read of SDO.
static uint8_t on_read(avr_t *core, avr_io_addr_t address, void *unused)
{
    char answer[4];
    (void)core, (void)address, (void)unused;
    catch_up();
    puts("?");
    fflush(stdout);
    return (fgets(answer, sizeof answer, stdin) && answer[0] == '1') << SDO_BIT;
}

static void log_errors(avr_t *core, const int level, const char *format, va_list arguments)
{
    (void)core;
    if (level == LOG_ERROR) {
        vfprintf(stderr, format, arguments);
    }
}

int main(int argc, char **argv)
{
    static elf_firmware_t firmware;
    avr_global_logger_set(log_errors);
    if (argc != 3 || elf_read_firmware(argv[1], &firmware) != 0) {
        return 1;
    }
    wires[3].letter = argv[2][0];
    firmware.frequency = HERTZ;
    avr = avr_make_mcu_by_name("atmega328p");
    avr_init(avr);
    avr_load_firmware(avr, &firmware);
    for (struct wire *wire = wires; wire < wires + sizeof wires / sizeof *wires; wire++) {
        avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ(wire->port), wire->bit), on_pin, wire);
    }
    avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT), on_serial, NULL);
    avr->io[AVR_DATA_TO_IO(PINB)].r.c = on_read;

    char line[32];
    unsigned ms;
    while (fgets(line, sizeof line, stdin) && sscanf(line, "run %u", &ms) == 1) {
        for (avr_cycle_count_t end = avr->cycle + ms * (HERTZ / 1000ull); avr->cycle < end;) {
            if (avr_run(avr) != cpu_Running) {
                return 1;
            }
        }
        catch_up();
        putchar('=');
        for (size_t index = 0; index < serial_length; index++) {
            printf(" %u", serial[index]);
        }
        serial_length = 0;
        putchar('\n');
        fflush(stdout);
    }
    return 0;
}
