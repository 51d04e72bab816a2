// There is no `++`.

fn main() {
    let mut count = 0;
    count++; //~ ERROR Rust has no postfix increment operator
}
