// A variable that a macro declares is not the caller's variable of that name.

macro_rules! declare {
    () => { let hidden = 1; };
}

fn main() {
    declare!();
    hidden; //~ ERROR cannot find value `hidden` in this scope
}
