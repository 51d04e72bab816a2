// A macro that a macro defines may not shadow one from outside that expansion.

macro_rules! greet { () => {}; }
macro_rules! redefine { () => { macro_rules! greet { () => {}; } }; }

redefine!();
greet!(); //~ ERROR `greet` is ambiguous

fn main() {}
