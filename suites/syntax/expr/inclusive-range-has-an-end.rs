// `..=` needs an end, and `...` is no operator.

fn main() {
    let _ = 1..=; //~ ERROR inclusive range with no end
    let _ = 1...2; //~ ERROR unexpected token: `...`
}
