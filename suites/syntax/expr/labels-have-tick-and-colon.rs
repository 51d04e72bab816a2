// A label is written `'name:`.

fn main() {
    'outer loop { break 'outer; } //~ ERROR labeled expression must be followed by `:`
    inner: loop { break; } //~ ERROR malformed loop label
}
