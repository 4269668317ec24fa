//! P = V_DD × I_DD + Σ I × V_DS × duty, and T_J = T_A + θJA × P.

use super::bisect;

/// The junction limit of a design that sets none, unless the part's absolute maximum is lower.
pub const DEFAULT_JUNCTION_LIMIT: f64 = 125.0;

/// Heat is averaged over the duty for pulses up to this long, in seconds. Assumed: no datasheet here gives a thermal
/// impedance.
pub const SHORT_PULSE: f64 = 1e-3;
/// A pulse of this many seconds or more is judged as if it never ended. Assumed likewise.
pub const LONG_PULSE: f64 = 1.0;

/// One way to reckon the junction's rise over the ambient.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ThermalPath {
    pub theta: f64,
    /// Degrees for each watt that one chip's LEDs and resistors put into the board, with all its like doing the same.
    pub load_theta: f64,
    /// Degrees from the loads of the board's other drivers.
    pub rise: f64,
}

/// How a package sheds heat: by its listed θJA, and by the estimate for the real board. The hotter holds.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Cooling {
    pub listed: f64,
    pub on_board: Option<ThermalPath>,
}

impl Cooling {
    fn paths(self) -> impl Iterator<Item = ThermalPath> {
        [ThermalPath { theta: self.listed, load_theta: 0.0, rise: 0.0 }].into_iter().chain(self.on_board)
    }
}

/// How a part that scans a matrix by itself limits the time for which it conducts.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Scanning {
    /// The duty at full brightness: the rest of a row's turn is blanked.
    pub most_duty: f64,
    /// The rows that carry LEDs, over those that take a turn.
    pub rows_used: f64,
}

impl Scanning {
    pub const NONE: Scanning = Scanning { most_duty: 1.0, rows_used: 1.0 };

    /// The share of the time that the outputs conduct at this duty.
    pub fn on_share(self, duty: f64) -> f64 {
        duty.min(self.most_duty) * self.rows_used
    }
}

/// One chip's heat, whatever its package.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Heat {
    /// V_DD × I_DD.
    pub quiescent: f64,
    /// Σ I × V_DS while the outputs conduct.
    pub sinks: f64,
    /// All that the rails put into the board for this chip's loads meanwhile, `sinks` included.
    pub supplied: f64,
    pub duty: f64,
    pub scanning: Scanning,
    pub ambient: f64,
    pub junction_limit: f64,
}

impl Heat {
    /// Σ I × V_DS over equal channels.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn sinks_at(channels: u32, amps: f64, vds: f64) -> f64 {
        f64::from(channels) * amps * vds.max(0.0)
    }

    pub fn on_share(&self) -> f64 {
        self.scanning.on_share(self.duty)
    }

    pub fn watts(&self) -> f64 {
        self.quiescent + self.sinks * self.on_share()
    }

    /// The mean heat that this chip's LEDs, resistors and switches put into the board.
    pub fn load_watts(&self) -> f64 {
        (self.supplied - self.sinks).max(0.0) * self.on_share()
    }

    /// How much the board is warmed by everything but the chips.
    pub fn board_rise(&self, path: ThermalPath) -> f64 {
        path.rise + path.load_theta * self.load_watts()
    }

    pub fn junction_by(&self, path: ThermalPath) -> f64 {
        self.ambient + self.board_rise(path) + path.theta * self.watts()
    }

    /// The path that gives the hotter junction.
    pub fn path(&self, cooling: Cooling) -> ThermalPath {
        let hotter = |a: ThermalPath, b: ThermalPath| if self.junction_by(b) > self.junction_by(a) { b } else { a };
        cooling.paths().reduce(hotter).expect("there is always the listed θJA")
    }

    pub fn junction(&self, cooling: Cooling) -> f64 {
        self.junction_by(self.path(cooling))
    }

    /// Degrees to spare under the junction limit.
    pub fn margin(&self, cooling: Cooling) -> f64 {
        self.junction_limit - self.junction(cooling)
    }

    /// P_max = (T_J limit − T_A) / θJA, with the board as warm as it is.
    pub fn allowed(&self, cooling: Cooling) -> f64 {
        let allowed = |path: ThermalPath| (self.junction_limit - self.ambient - self.board_rise(path)) / path.theta;
        super::least(cooling.paths().map(allowed))
    }

    pub fn max_duty(&self, cooling: Cooling) -> f64 {
        bisect(0.0, 1.0, &|duty| Heat { duty, ..*self }.margin(cooling) >= 0.0)
    }

    pub fn max_ambient(&self, cooling: Cooling) -> f64 {
        self.ambient + self.margin(cooling)
    }

    /// The highest set current, up to `cap`, if the pin voltages stay as they are at `amps`.
    pub fn max_current(&self, cooling: Cooling, amps: f64, cap: f64, quiescent_at: &dyn Fn(f64) -> f64) -> f64 {
        bisect(0.0, cap, &|trial| {
            let scale = if amps > 0.0 { trial / amps } else { 0.0 };
            let (sinks, supplied) = (self.sinks * scale, self.supplied * scale);
            Heat { quiescent: quiescent_at(trial), sinks, supplied, ..*self }.margin(cooling) >= 0.0
        })
    }
}
