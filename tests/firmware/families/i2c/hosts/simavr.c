// Runs a sketch on a simulated Arduino Uno, with the bench on its TWI. The call `run MS` lets that
// many milliseconds pass, and returns the bus clock and then the bytes that the serial port sent.

#include <stdio.h>
#include <stdlib.h>

#include <simavr/avr_twi.h>
#include <simavr/avr_uart.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>

#define HERTZ 16000000
#define TWBR 0xB8

static avr_t *avr;
static unsigned char serial[256], transfer[256];
static size_t serial_length, transfer_length;

static void catch_up(void)
{
    static unsigned long long printed_ns;
    unsigned long long now_ns = avr->cycle * 1000 / (HERTZ / 1000000);
    printf("w %llu\n", now_ns - printed_ns);
    printed_ns = now_ns;
}

static void print_line(const unsigned char *bytes, size_t length)
{
    for (size_t index = 0; index < length; index++) {
        printf(" %u", bytes[index]);
    }
    putchar('\n');
    fflush(stdout);
}

static int ask(char kind)
{
    char answer[8];
    catch_up();
    putchar(kind);
    print_line(transfer, transfer_length);
    return fgets(answer, sizeof answer, stdin) ? atoi(answer) : 0;
}

// The bench is asked about the address at once, and gets the bytes at the STOP.
static void on_twi(avr_irq_t *irq, uint32_t value, void *input)
{
    avr_twi_msg_irq_t event = {.u.v = value};
    int acknowledge = 1;
    (void)irq;
    if (event.u.twi.msg & TWI_COND_STOP) {
        ask('t');
        return;
    }
    if (event.u.twi.msg & TWI_COND_START) {
        transfer[0] = event.u.twi.addr >> 1;
        transfer_length = 1;
        acknowledge = ask('?');
    } else if (transfer_length < sizeof transfer) {
        transfer[transfer_length++] = event.u.twi.data;
    }
    avr_raise_irq(input, avr_twi_irq_msg(TWI_COND_ACK, event.u.twi.addr, acknowledge));
}

static void on_serial(avr_irq_t *irq, uint32_t value, void *unused)
{
    (void)irq, (void)unused;
    if (serial_length < sizeof serial) {
        serial[serial_length++] = (unsigned char)value;
    }
}

static void keep_quiet(avr_t *core, const int level, const char *format, va_list arguments)
{
    (void)core, (void)level, (void)format, (void)arguments;
}

int main(int argc, char **argv)
{
    static elf_firmware_t firmware;
    avr_global_logger_set(keep_quiet);
    if (argc != 2 || elf_read_firmware(argv[1], &firmware) != 0) {
        return 1;
    }
    firmware.frequency = HERTZ;
    avr = avr_make_mcu_by_name("atmega328p");
    avr_init(avr);
    avr_load_firmware(avr, &firmware);
    avr_irq_t *twi = avr_io_getirq(avr, AVR_IOCTL_TWI_GETIRQ(0), 0);
    avr_irq_register_notify(twi + TWI_IRQ_OUTPUT, on_twi, twi + TWI_IRQ_INPUT);
    avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT), on_serial, NULL);

    char line[32];
    unsigned ms;
    while (fgets(line, sizeof line, stdin) && sscanf(line, "run %u", &ms) == 1) {
        for (avr_cycle_count_t end = avr->cycle + ms * (HERTZ / 1000ull); avr->cycle < end;) {
            if (avr_run(avr) != cpu_Running) {
                return 1;
            }
        }
        catch_up();
        printf("= %d", HERTZ / (16 + 2 * avr->data[TWBR]));
        print_line(serial, serial_length);
        serial_length = 0;
    }
    return 0;
}
