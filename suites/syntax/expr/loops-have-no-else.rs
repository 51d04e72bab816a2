// A loop takes no `else`.

fn main() {
    while false {} else {} //~ ERROR `while...else` loops are not supported
}
