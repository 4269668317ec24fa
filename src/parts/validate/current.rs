//! The rules for the current law, the gain law and a matrix.

use super::Check;
use crate::parts::*;
use crate::read::{Bounds, join};

impl Check<'_> {
    pub(super) fn current(&mut self) {
        let part = self.part;
        self.sourced("current_law", &part.current_law);
        match &part.current_law.value {
            CurrentLaw::Formula { reference, ratio } => {
                self.bound(
                    "current_law.value.formula",
                    "reference",
                    reference.0,
                    Bounds { min: 0.01, ..Bounds::VOLTS },
                );
                self.bound("current_law.value.formula", "ratio", *ratio, Bounds::plain(0.1, 1e5));
            }
            CurrentLaw::Table(points) => self.law_table("current_law.value.table", points),
            CurrentLaw::TableByVf(tables) => self.law_tables(tables),
            CurrentLaw::Fixed(amps) => self.bound("current_law.value", "fixed", amps.0, Bounds::CURRENT),
        }
        self.gain_law();
        self.sourced("rext_return", &part.rext_return);
        self.scalar("rext_min", part.rext_min.as_ref(), Bounds::REXT);
        self.scalar("supply_regulation", part.supply_regulation.as_ref(), Bounds::TOLERANCE);
        for (key, figure) in [("chip_tolerance", &part.chip_tolerance), ("channel_tolerance", &part.channel_tolerance)]
        {
            self.sourced(key, figure);
            let pairs = figure.value.iter().map(|point| (point.current.0, point.tolerance.0)).collect();
            self.curve(&join(key, "value"), pairs, ("current", Bounds::IDD), ("tolerance", Bounds::TOLERANCE));
        }
    }

    fn law_table(&mut self, key: &str, points: &[LawPoint]) {
        let pairs = points.iter().map(|point| (point.current.0, point.rext.0)).collect();
        self.curve(key, pairs, ("current", Bounds::CURRENT), ("rext", Bounds::REXT));
        let stalls = points.windows(2).any(|pair| pair[1].rext.0 * 1.001 > pair[0].rext.0);
        self.refuse_if(stalls, key, "must have R_ext falling as the current rises");
    }

    fn law_tables(&mut self, tables: &[VfTable]) {
        let key = "current_law.value.table_by_vf";
        self.refuse_if(tables.is_empty(), key, "needs at least one table");
        let currents = |table: &VfTable| table.points.iter().map(|point| point.current).collect::<Vec<_>>();
        for (index, table) in tables.iter().enumerate() {
            let at = format!("{key}[{index}]");
            self.bound(&at, "vf", table.vf.0, Bounds::SUPPLY);
            self.law_table(&join(&at, "points"), &table.points);
            let Some(before) = tables[..index].last() else { continue };
            self.refuse_if(table.vf.0 < before.vf.0 * 1.001, &join(&at, "vf"), "must be above the table before it");
            let rises = table.points.iter().zip(&before.points).any(|(point, before)| point.rext.0 > before.rext.0);
            self.refuse_if(
                currents(table) != currents(before) || rises,
                &join(&at, "points"),
                "must have the currents of the table before it, and no higher R_ext",
            );
        }
    }

    fn gain_law(&mut self) {
        let bits = Bounds::plain(1.0, 8.0);
        match self.sourced("gain_law", &self.part.gain_law) {
            Some(
                law @ (GainLaw::ConfigByte { low_range_max, high_range_min }
                | GainLaw::IrefByte { low_range_max, high_range_min }),
            ) => {
                let name = if matches!(law, GainLaw::ConfigByte { .. }) { "config_byte" } else { "iref_byte" };
                let key = join("gain_law.value", name);
                self.bound(&key, "low_range_max", low_range_max.0, Bounds::CURRENT);
                self.bound(&key, "high_range_min", high_range_min.0, Bounds::CURRENT);
            }
            Some(GainLaw::Linear { bits: width, full_scale }) => {
                self.bound("gain_law.value.linear", "bits", (*width).into(), bits);
                self.bound("gain_law.value.linear", "full_scale", (*full_scale).into(), Bounds::plain(1.0, 256.0));
            }
            Some(GainLaw::Divider { bits: width }) => {
                self.bound("gain_law.value.divider", "bits", (*width).into(), bits)
            }
            Some(GainLaw::TwoBand | GainLaw::DotCorrection | GainLaw::PulseLevels) | None => {}
        }
    }

    pub(super) fn matrix(&mut self) {
        let Some(matrix) = &self.part.matrix else { return };
        self.scalar("matrix.rows", Some(&matrix.rows), Bounds::plain(1.0, 32.0));
        self.scalar("matrix.on_fraction", Some(&matrix.on_fraction), Bounds::DUTY);
        self.scalar("matrix.scan_rate", Some(&matrix.scan_rate), Bounds::FREQUENCY);
        self.sourced("matrix.columns", &matrix.columns);
        self.sourced("matrix.row_drop", &matrix.row_drop);
        self.bound("matrix.row_drop.value", "current", matrix.row_drop.value.current.0, Bounds::CURRENT);
        self.bound("matrix.row_drop.value", "volts", matrix.row_drop.value.volts.0, Bounds::VOLTS);
        if let Some(limits) = self.sourced("matrix.row_limits", &matrix.row_limits) {
            let pairs = limits.iter().map(|limit| (limit.rows.into(), limit.current.0)).collect();
            self.curve(
                "matrix.row_limits.value",
                pairs,
                ("rows", Bounds::plain(1.0, 32.0)),
                ("current", Bounds::CURRENT),
            );
        }
    }
}
