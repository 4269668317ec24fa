//! What the form's lists offer.

use serde_json::Value;

use crate::calc::dropper::DropKind;
use crate::calc::e_series::Series;
use crate::design::file::keys::driver_key;
use crate::design::file::written::Written;
use crate::design::file::{Colour, Detection, DropFile};
use crate::design::model::presets::PRESETS;
use crate::parts::{Board, Part, Vreg};

#[derive(Clone, PartialEq)]
pub struct Offer {
    /// As a design file spells it. A default may have no spelling, and is then null.
    pub value: Value,
    pub label: String,
    /// Choosing it leaves the key out.
    pub is_default: bool,
}

fn offer(value: impl Written, label: &str) -> Offer {
    Offer { value: value.written(), label: label.to_owned(), is_default: false }
}

fn default(value: impl Written, label: &str) -> Offer {
    Offer { is_default: true, ..offer(value, label) }
}

fn left_out(label: &str) -> Offer {
    Offer { value: Value::Null, label: label.to_owned(), is_default: true }
}

pub fn packages(part: Option<&Part>) -> Vec<Offer> {
    let mut offers = vec![left_out("Auto")];
    for package in part.into_iter().flat_map(|part| &part.packages) {
        offers.push(offer(package.name.clone(), &format!("{}: {}", package.name, package.outline)));
    }
    offers
}

pub fn vreg_wirings(_: Option<&Part>) -> Vec<Offer> {
    vec![
        left_out("Auto"),
        offer(Vreg::Internal, "From the internal regulator"),
        offer(Vreg::Tied, "Tied to the supply"),
    ]
}

pub fn detections(part: Option<&Part>) -> Vec<Offer> {
    let mut offers =
        vec![left_out("Not decided"), offer(Detection::Off, "Off"), offer(Detection::InMessage, "In-message")];
    if part.is_some_and(|part| driver_key::COMPULSORY_DETECTION.applies_to(part)) {
        offers.extend([offer(Detection::Compulsory, "Compulsory"), offer(Detection::Both, "Both")]);
    }
    offers
}

pub fn colours(_: Option<&Part>) -> Vec<Offer> {
    vec![left_out("Auto"), offer(Colour::Red, "Red"), offer(Colour::Green, "Green"), offer(Colour::Blue, "Blue")]
}

pub fn presets(_: Option<&Part>) -> Vec<Offer> {
    let named = PRESETS.iter().map(|preset| offer(preset.name.to_owned(), preset.name));
    [left_out("Custom")].into_iter().chain(named).collect()
}

pub fn drops(_: Option<&Part>) -> Vec<Offer> {
    let mut offers = vec![default(DropFile::Auto, "Auto"), offer(DropFile::None, "None")];
    for kind in DropKind::ALL {
        let label = if kind == DropKind::Resistor { "Series resistor" } else { kind.name() };
        offers.push(offer(DropFile::to_be_sized(kind), label));
    }
    offers
}

pub fn switched(_: Option<&Part>) -> Vec<Offer> {
    vec![default(false, "The chip"), offer(true, "The resistor")]
}

pub fn open_faces(_: Option<&Part>) -> Vec<Offer> {
    vec![default(2u32, "2"), offer(1u32, "1")]
}

pub fn leds_on_board(_: Option<&Part>) -> Vec<Offer> {
    vec![default(true, "On this board"), offer(false, "Elsewhere")]
}

pub fn test_boards(_: Option<&Part>) -> Vec<Offer> {
    vec![
        default(Board::Unspecified, "Worst given"),
        offer(Board::SingleLayer, "1 or 2 layers"),
        offer(Board::FourLayer, "4 layers"),
        offer(Board::ThermalVias, "Thermal vias"),
    ]
}

pub fn series(_: Option<&Part>) -> Vec<Offer> {
    let all = [Series::E12, Series::E24, Series::E48, Series::E96, Series::E192];
    all.map(|series| Offer { is_default: series == Series::E96, ..offer(series, series.name()) }).into()
}
