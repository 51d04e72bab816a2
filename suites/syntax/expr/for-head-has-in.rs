// A `for` loop is written `for PATTERN in ITERATOR`, without parentheses.

fn main() {
    for _ of 0..2 {} //~ ERROR missing `in` in `for` loop
    for (_ in 0..2) {} //~ ERROR unexpected parentheses surrounding `for` loop head
}
