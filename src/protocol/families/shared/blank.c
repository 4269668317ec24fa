void {{ name }}_blank(bool dark)
{
    blanked = dark;
    drive_oe(dark);
}
