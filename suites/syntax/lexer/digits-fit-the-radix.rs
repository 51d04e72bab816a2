// A number has digits, and they belong to its radix.

fn main() {
    let _ = 0b102; //~ ERROR invalid digit for a base 2 literal
    let _ = 0x; //~ ERROR no valid digits found for number
    let _ = 3e; //~ ERROR expected at least one digit in exponent
    let _ = 0o7.5; //~ ERROR octal float literal is not supported
}
