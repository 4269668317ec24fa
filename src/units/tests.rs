use super::Unit::{Amps, Celsius, Hertz, Ohms, Ratio, Seconds, Theta, Volts};
use super::{Bare, Element, Range, Resistance, Size, Unit, Wiring, parse, parse_range, parse_word, parse_words, show};

#[test]
fn values_as_engineers_type_them() {
    let cases = [
        ("20mA", Amps, 0.02),
        ("20 ma", Amps, 0.02),
        ("20 MA", Amps, 0.02),
        ("0.02 A", Amps, 0.02),
        ("2e-2 A", Amps, 0.02),
        ("20", Amps, 0.02),
        ("20.", Amps, 0.02),
        ("20\u{a0}mA", Amps, 0.02),
        ("\u{202f}20\u{202f}mA ", Amps, 0.02),
        ("250 uA", Amps, 0.00025),
        ("250 \u{b5}A", Amps, 0.00025),
        ("250 \u{3bc}A", Amps, 0.00025),
        ("0,020 A", Amps, 0.02),
        ("4k7", Ohms, 4700.0),
        ("4K7", Ohms, 4700.0),
        ("4.7 k\u{3a9}", Ohms, 4700.0),
        ("4.7 k\u{2126}", Ohms, 4700.0),
        ("4.7 kOhm", Ohms, 4700.0),
        ("698R", Ohms, 698.0),
        ("0R5", Ohms, 0.5),
        ("1M", Ohms, 1e6),
        ("500 mΩ", Ohms, 0.5),
        ("3V3", Volts, 3.3),
        ("1,5 V", Volts, 1.5),
        (".5", Volts, 0.5),
        ("\u{2212}40 °C", Celsius, -40.0),
        ("85C", Celsius, 85.0),
        ("85℃", Celsius, 85.0),
        ("1/8", Ratio, 0.125),
        ("50", Ratio, 0.5),
        ("±1 %", Ratio, 0.01),
        ("10 mhz", Hertz, 1e7),
        ("10", Hertz, 1e7),
        ("400 kHz", Hertz, 4e5),
        ("61.2 K/W", Theta, 61.2),
    ];
    for (text, unit, expected) in cases {
        assert_eq!(parse(text, unit, Bare::Shown), Ok(expected), "{text}");
    }
}

#[test]
fn a_refused_value_gets_its_cause() {
    let cases = [
        ("1,260", Ohms, "ambiguous: write 1260 or 1.260"),
        ("1.260,5", Ohms, "separator"),
        ("1 260", Ohms, "not a resistance"),
        ("20 V", Amps, "is a voltage, but this needs a current"),
        ("77 °F", Celsius, "Fahrenheit"),
        ("300 K", Celsius, "not a temperature"),
        ("NaN", Volts, "not a voltage"),
        ("inf", Volts, "not a voltage"),
        ("1e999", Volts, "too large"),
        ("1e", Volts, "not a voltage"),
        ("4.7k7", Ohms, "not a resistance"),
        ("1/0", Ratio, "divides by zero"),
        ("-", Volts, "not a voltage"),
        (" ", Amps, "empty"),
    ];
    for (text, unit, cause) in cases {
        let message = parse(text, unit, Bare::Shown).unwrap_err();
        assert!(message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn a_file_does_not_guess_between_milliamperes_and_amperes() {
    assert!(parse("20", Amps, Bare::Strict).unwrap_err().contains("no unit"));
    assert_eq!(parse("5", Volts, Bare::Strict), Ok(5.0));
}

#[test]
fn ranges() {
    let cases = [
        ("5 V ±5 %", [4.75, 5.0, 5.25]),
        ("5 +/- 250 mV", [4.75, 5.0, 5.25]),
        ("4.5..5.5", [4.5, 5.0, 5.5]),
        ("4.5~5.5V", [4.5, 5.0, 5.5]),
        ("4.5-5.5 V", [4.5, 5.0, 5.5]),
        ("4.5 – 5.5 V", [4.5, 5.0, 5.5]),
        ("4V5 to 5V5", [4.5, 5.0, 5.5]),
        ("250..750 mV", [0.25, 0.5, 0.75]),
        ("1.8/2/2.4", [1.8, 2.0, 2.4]),
        ("5e-1", [0.5; 3]),
    ];
    for (text, [min, typ, max]) in cases {
        assert_eq!(parse_range(text), Ok(Range { min, typ, max }), "{text}");
    }
    let refused = [("5.3..4.7", "reversed"), ("4.7..", "lacks one end"), ("5 ±5", "% or V"), ("1..3..2", "typical")];
    for (text, cause) in refused {
        assert!(parse_range(text).unwrap_err().contains(cause), "{text}");
    }
    assert!(parse_range("3.3/5").is_err());
}

#[test]
fn words() {
    for text in ["0x716B", "0X716b", "716Bh", "716B", "0b0111_0001_0110_1011", "0b0111 0001 0110 1011", "16'h716B"] {
        assert_eq!(parse_word(text), Ok(29035), "{text}");
    }
    assert_eq!(parse_word("29035"), Ok(29035));
    assert_eq!(parse_word("6'b101011"), Ok(43));
    for text in ["", "0x", "-1", "1.5", "1 6", "1e3", "0171", "1011b", "8'h716B", "0x1_0000_0000", "0x+1"] {
        assert!(parse_word(text).is_err(), "{text}");
    }
    assert_eq!(parse_words("{0xFFFF, 0x7FFF}"), Ok(vec![0xFFFF, 0x7FFF]));
    assert!(parse_words("8000").unwrap_err().contains("ambiguous"));
    assert_eq!(parse_words("'d8000 65535 0000"), Ok(vec![8000, 65535, 0]));
    assert_eq!(parse_words("FFFF 8000"), Ok(vec![0xFFFF, 0x8000]));
}

#[test]
fn what_is_shown_parses_back() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let value = 10f64.powf(random.f64() * 9.0 - 3.0);
        for (text, unit) in [(show::ohms(value), Ohms), (show::amps(value), Amps), (show::seconds(value), Seconds)] {
            if unit != Ohms && text.contains('M') {
                continue;
            }
            let back = parse(&text, unit, Bare::Strict).unwrap();
            assert!((back / value - 1.0).abs() < 0.0051, "{value} shown as {text}");
        }
    }
}

#[test]
fn a_resistance_as_it_is_built() {
    // The text, then the ohms at each end, the limits with 5 % resistors, and how it is shown.
    let cases = [
        ("698", [698.0, 698.0, 663.1, 732.9], "698 Ω"),
        ("1E+3", [1000.0, 1000.0, 950.0, 1050.0], "1 kΩ"),
        ("619 + 82.5", [701.5, 701.5, 666.425, 736.575], "619 Ω + 82.5 Ω"),
        ("715 || 37k4", [701.587, 701.587, 666.508, 736.667], "715 Ω || 37.4 kΩ"),
        ("2k//2k", [1000.0, 1000.0, 950.0, 1050.0], "2 kΩ || 2 kΩ"),
        ("1k2 + 0..5k", [1200.0, 6200.0, 1140.0, 7260.0], "1.2 kΩ + 0..5 kΩ"),
        ("1k2 1% + 0-5k (10%)", [1200.0, 6200.0, 1188.0, 6712.0], "1.2 kΩ ±1 % + 0..5 kΩ ±10 %"),
        ("100..5k", [100.0, 5000.0, 80.0, 6000.0], "100 Ω..5 kΩ"),
        ("0..5k", [1.0, 5000.0, 1.0, 6000.0], "0..5 kΩ"),
        ("4.3K(1%)", [4300.0, 4300.0, 4257.0, 4343.0], "4.3 kΩ ±1 %"),
        ("1k2 ±1 %", [1200.0, 1200.0, 1188.0, 1212.0], "1.2 kΩ ±1 %"),
        ("1k2 +/-0,1%", [1200.0, 1200.0, 1198.8, 1201.2], "1.2 kΩ ±0.1 %"),
        ("1K2/1%", [1200.0, 1200.0, 1188.0, 1212.0], "1.2 kΩ ±1 %"),
    ];
    for (text, wanted, shown) in cases {
        let network: Resistance = text.parse().unwrap();
        let [low, high] = network.ends(0.05);
        let (least, most) = (low.ohms * (1.0 - low.tolerance), high.ohms * (1.0 + high.tolerance));
        let found = [network.ohms(), network.high_ohms(), least, most];
        assert!(found.iter().zip(wanted).all(|(found, wanted)| (found - wanted).abs() < 1e-3), "{text}: {found:?}");
        assert_eq!(network.to_string(), shown);
        assert_eq!(shown.parse(), Ok(network));
    }
    let shunted: Resistance = "1k || 0..1k".parse().unwrap();
    assert_eq!((shunted.ohms(), shunted.high_ohms()), (1.0, 500.0));
}

#[test]
fn any_resistance_reads_back_as_it_is_shown() {
    let random = &mut fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let mut element = || {
            let ohms = format!("{}e{}", random.u32(100..1000), random.i32(-2..5)).parse().unwrap();
            let tolerance = [None, Some(0.001), Some(0.05)][random.usize(..3)];
            Element { tolerance, ..if random.u8(..4) == 0 { Element::trimmer(ohms) } else { Element::fixed(ohms) } }
        };
        let elements = [element(), element(), element(), element()];
        let wiring = if random.bool() { Wiring::Series } else { Wiring::Parallel };
        let network = Resistance::new(wiring, &elements[..random.usize(1..=4)]).unwrap();
        assert_eq!(network.to_string().parse(), Ok(network), "{network}");
        // No cut or splice of it panics, and what still reads is finite.
        let chars: Vec<char> = network.to_string().chars().collect();
        let spliced: String =
            chars[random.usize(..chars.len())..].iter().chain(&chars[..random.usize(..chars.len())]).collect();
        if let Ok(other) = spliced.parse::<Resistance>() {
            assert!(other.high_ohms().is_finite() && other.ohms() <= other.high_ohms(), "{spliced}");
        }
    }
}

#[test]
fn a_refused_resistance_gets_its_cause() {
    let cases = [
        ("1k +", "lacks a resistor"),
        ("1k + 2k || 3k", "mixes + and ||"),
        ("1+2+3+4+5", "from 1 to 4 resistors"),
        ("1k + -2k", "is negative"),
        ("1k + 5k..0", "must rise"),
        ("1k + 0..", "lacks one end"),
        ("1..5k", "such as 1k or 1R"),
        ("5 %", "with a tolerance"),
        ("1k 80%", "above 50 %"),
        ("1k + 3 V", "is a voltage"),
        ("1e308 + 1e308", "too large"),
    ];
    for (text, cause) in cases {
        let message = text.parse::<Resistance>().unwrap_err();
        assert!(message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn a_board_size_and_its_copper() {
    for text in ["160 x 80 mm", "160x80", "16 × 8 cm", "160mm*80mm", "0.16 m X 80 mm"] {
        assert_eq!(text.parse(), Ok(Size { width: 0.16, height: 0.08 }), "{text}");
    }
    for text in ["4 x 2 in", "4\" x 2\"", "4000 x 2000 mil"] {
        assert_eq!(text.parse::<Size>().unwrap().to_string(), "101.6 × 50.8 mm");
    }
    for text in ["160", "160 x", "160 x 80 x 1.6", "0 x 80", "160 x 80 V", "1e999 x 1"] {
        assert!(text.parse::<Size>().is_err(), "{text}");
    }
    for (text, ounces) in [("1 oz", 1.0), ("2", 2.0), ("35 µm", 1.0), ("0.07 mm", 2.0), ("1/2 oz", 0.5)] {
        assert!((parse(text, Unit::Copper, Bare::Strict).unwrap() - ounces).abs() < 1e-9, "{text}");
    }
    assert_eq!(parse("10", Unit::Period, Bare::Shown), Ok(0.01));
    assert_eq!(parse("100pF", Unit::Farads, Bare::Strict), Ok(1e-10));
}
