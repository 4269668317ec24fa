void {{ name }}_pin_clk(bool high) { digitalWrite(CLK_PIN, high ? HIGH : LOW); }
void {{ name }}_pin_sdi(bool high) { digitalWrite(SDI_PIN, high ? HIGH : LOW); }
void {{ name }}_pin_le(bool high) { digitalWrite(LE_PIN, high ? HIGH : LOW); }
void {{ name }}_pin_oe(bool high) { digitalWrite(OE_PIN, high ? HIGH : LOW); }
