{% include "ties.rs" %}

fn wired(chip: usize, mut levels: [u16; CHANNELS]) -> [u16; CHANNELS] {
    let among = |mask: u{{ mask_bits }}| (0..CHANNELS).filter(move |n| (mask >> n) & 1 == 1);
    for tie in TIES.iter().filter(|tie| tie.chips.contains(&chip)) {
        let highest = among(tie.follows).map(|n| levels[n]).max();
        for n in among(tie.outputs) {
            levels[n] = highest.unwrap_or(0);
        }
    }
    levels
}
