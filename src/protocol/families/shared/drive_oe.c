static void drive_oe(bool high)
{
    {{ name }}_pin_oe(high);
    {{ name }}_delay_ns(ENABLE_NS);
}
