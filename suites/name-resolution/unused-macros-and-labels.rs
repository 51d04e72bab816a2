// Macros, macro rules and labels that nothing uses are linted.
#![deny(unused_macros, unused_macro_rules, unused_labels)]

macro_rules! never { () => {}; } //~ ERROR unused macro definition: `never`
macro_rules! partly { (a) => {}; (b) => {}; } //~ ERROR rule #2 of macro `partly` is never used

fn main() {
    partly!(a);
    'idle: loop { break; } //~ ERROR unused label
}
