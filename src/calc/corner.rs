//! One output with one value for everything, and the current that really flows in it.
//!
//! A sink holds its set current down to its knee voltage. Under the knee it is a resistor of knee / set current.

/// Out of regulation, an LED loses this fraction of its V_F each time its current falls by a factor of e.
pub const SAG_PER_FOLD: f64 = 0.05;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Corner {
    pub vled: f64,
    pub vswitch: f64,
    /// Across a zener or diodes.
    pub fixed_drop: f64,
    /// The series resistor as this output sees it: its drop for each ampere in the output.
    pub ohms: f64,
    /// n × V_F.
    pub string_volts: f64,
    /// V_F is given at the current that flows, so it does not sag with it.
    pub holds_vf: bool,
    pub set_amps: f64,
    pub knee: f64,
}

/// The current in one output, and where the rail's voltage goes. While current flows, the four add up to V_LED.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Flow {
    pub amps: f64,
    pub switch: f64,
    pub drop: f64,
    pub leds: f64,
    pub vds: f64,
}

impl Corner {
    /// What the rail leaves for the resistor and the pin together.
    pub fn spare(&self) -> f64 {
        self.vled - self.vswitch - self.fixed_drop - self.string_volts
    }

    /// The pin if the set current flowed. Under the knee it does not, and this may be negative.
    pub fn regulated_pin(&self) -> f64 {
        self.spare() - self.ohms * self.set_amps
    }

    pub fn flow(&self) -> Flow {
        let (amps, vds) = if self.regulated_pin() >= self.knee {
            (self.set_amps, self.regulated_pin())
        } else {
            let amps = self.dropout_amps();
            (amps, self.knee * amps / self.set_amps)
        };
        let drop = self.fixed_drop + self.ohms * amps;
        Flow { amps, switch: self.vswitch, drop, leds: (self.vled - self.vswitch - drop - vds).max(0.0), vds }
    }

    fn dropout_amps(&self) -> f64 {
        let ohms = self.ohms + self.knee / self.set_amps;
        if self.holds_vf {
            return (self.spare() / ohms).max(0.0);
        }
        // Newton's method on ln(I / set current). The voltage that the loop needs is convex in it, so no step overshoots.
        let sag_per_fold = SAG_PER_FOLD * self.string_volts;
        let mut folds: f64 = 0.0;
        while folds > -1.0 / SAG_PER_FOLD {
            let amps = self.set_amps * folds.exp();
            let step = (ohms * amps + sag_per_fold * folds - self.spare()) / (ohms * amps + sag_per_fold);
            if step < 1e-13 {
                return amps;
            }
            folds -= step;
        }
        // The LEDs have no voltage left to lose.
        ((self.spare() + self.string_volts) / ohms).max(0.0).min(self.set_amps)
    }
}

impl Flow {
    pub fn sink_watts(&self) -> f64 {
        self.amps * self.vds
    }
}
