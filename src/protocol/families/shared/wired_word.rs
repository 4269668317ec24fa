{% include "ties.rs" %}

fn wired(chip: usize, mut outputs: u{{ word }}) -> u{{ word }} {
    for tie in TIES.iter().filter(|tie| tie.chips.contains(&chip)) {
        if outputs & tie.follows == 0 {
            outputs &= !tie.outputs;
        } else {
            outputs |= tie.outputs;
        }
    }
    outputs
}
