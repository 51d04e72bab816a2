// `break` and `continue` cannot leave a closure, and need a loop.
//@ edition: 2021

fn main() {
    loop { let _ = || break; } //~ ERROR `break` inside of a closure
    continue; //~ ERROR `continue` outside of a loop
}
