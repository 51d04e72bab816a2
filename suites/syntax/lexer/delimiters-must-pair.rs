// A closing delimiter of the wrong kind stops the compilation before parsing.

fn main() {
    let _ = [(1, 2]; //~ ERROR mismatched closing delimiter: `]`
}
