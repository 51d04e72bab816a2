// A macro's variables and labels are its own, and it sees those in scope where it was defined.

fn main() {
    let seen = 1;
    macro_rules! read { () => { seen + hidden }; } //~ ERROR cannot find value `hidden` in this scope
    let hidden = 2;
    read!();

    macro_rules! leave { () => { break 'outer }; } //~ ERROR use of undeclared label `'outer`
    'outer: loop { leave!() }
}
