// A label is in scope inside its loop, but not inside a closure there.

fn main() {
    'outer: loop {
        || { break 'outer; };
        //~^ ERROR use of unreachable label `'outer`
        //~| ERROR `break` inside of a closure
        break 'outre; //~ ERROR use of undeclared label `'outre`
    }
    loop { continue 'outer; } //~ ERROR use of undeclared label `'outer`
}
