// Every metavariable of a matcher needs a known fragment specifier.

macro_rules! vague {
    ($a) => {}; //~ ERROR missing fragment specifier
    ($b:number) => {}; //~ ERROR invalid fragment specifier `number`
}

fn main() {}
