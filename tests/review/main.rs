//! `ledsink review` on small boards of our own, one for each quirk of real files.

mod answers;
mod boards;
mod example;
mod finding;
mod formats;
mod limits;
mod wiring;
