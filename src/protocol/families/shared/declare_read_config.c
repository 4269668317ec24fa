// Noise can rewrite the configuration register: if verify returns false, repeat init. The
// datasheet has no figure of the read-out, so its timing is inferred.
void {{ name }}_read_config(uint16_t words[{{ upper }}_CHIPS]);
bool {{ name }}_verify(void);
