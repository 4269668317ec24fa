//! P = V_DD × I_DD + Σ I × V_DS × duty, and T_J = T_A + θJA × P.

use super::bisect;

/// The junction limit of a design that sets none, unless the part's absolute maximum is lower.
pub const DEFAULT_JUNCTION_LIMIT: f64 = 125.0;

/// One chip's heat, whatever its package.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Heat {
    /// V_DD × I_DD.
    pub quiescent: f64,
    /// Σ I × V_DS while the outputs conduct.
    pub sinks: f64,
    pub duty: f64,
    pub ambient: f64,
    pub junction_limit: f64,
}

/// P_max = (T_J limit − T_A) / θJA.
pub fn allowed_watts(junction_limit: f64, ambient: f64, theta: f64) -> f64 {
    (junction_limit - ambient) / theta
}

impl Heat {
    /// Σ I × V_DS over equal channels.
    pub fn sinks_at(channels: u32, amps: f64, vds: f64) -> f64 {
        f64::from(channels) * amps * vds.max(0.0)
    }

    pub fn watts(&self) -> f64 {
        self.quiescent + self.sinks * self.duty
    }

    pub fn junction(&self, theta: f64) -> f64 {
        self.ambient + theta * self.watts()
    }

    /// Degrees to spare under the junction limit.
    pub fn margin(&self, theta: f64) -> f64 {
        self.junction_limit - self.junction(theta)
    }

    pub fn allowed(&self, theta: f64) -> f64 {
        allowed_watts(self.junction_limit, self.ambient, theta)
    }

    pub fn max_duty(&self, theta: f64) -> f64 {
        let left = self.allowed(theta) - self.quiescent;
        if left >= self.sinks { 1.0 } else { (left / self.sinks).max(0.0) }
    }

    pub fn max_ambient(&self, theta: f64) -> f64 {
        self.junction_limit - theta * self.watts()
    }

    /// The highest set current, up to `cap`, if the pin voltages stay as they are at `amps`.
    pub fn max_current(&self, theta: f64, amps: f64, cap: f64, quiescent_at: &dyn Fn(f64) -> f64) -> f64 {
        let per_amp = if amps > 0.0 { self.sinks * self.duty / amps } else { 0.0 };
        bisect(0.0, cap, &|trial| quiescent_at(trial) + per_amp * trial <= self.allowed(theta))
    }
}
