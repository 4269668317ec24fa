void {{ name }}_blank(bool dark)
{
    {{ name }}_pin_oe(dark);
    {{ name }}_delay_ns(ENABLE_NS);
}
