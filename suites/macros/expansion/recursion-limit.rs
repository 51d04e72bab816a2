// Expansion stops at the recursion limit.
#![recursion_limit = "8"]

macro_rules! forever {
    () => { forever!(); forever!(); }; //~ ERROR recursion limit reached while expanding `forever!`
}

forever!();

fn main() {}
