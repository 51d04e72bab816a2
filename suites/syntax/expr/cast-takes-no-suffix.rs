// A cast needs parentheses before a method call.

fn main() {
    let _ = 2 as u32.pow(2); //~ ERROR cast cannot be followed by a method call
}
