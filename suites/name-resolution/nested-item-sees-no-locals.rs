// A nested function cannot use the variables of the function around it.

fn outer(count: u8) {
    fn inner() -> u8 { count } //~ ERROR can't capture dynamic environment in a fn item
    let closure = || count;
}

fn main() {}
