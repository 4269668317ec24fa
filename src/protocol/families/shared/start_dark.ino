    // An RP2040 drives a pin low as it becomes an output, whatever was written to it. So /OE stays
    // pulled up until the latches hold zeros.
    pinMode(OE_PIN, INPUT_PULLUP);
    start_low(CLK_PIN);
    start_low(SDI_PIN);
    start_low(LE_PIN);
    {{ name }}_fill(0);
    digitalWrite(OE_PIN, HIGH);
    pinMode(OE_PIN, OUTPUT);
