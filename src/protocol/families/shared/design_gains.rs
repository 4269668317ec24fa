#[rustfmt::skip]
static DESIGN_GAINS: [u8; CHIPS] = [
{{ gains }}
];
