// `X..` in a slice pattern needs the feature `half_open_range_patterns_in_slices`.

fn starts_high(bytes: [u8; 2]) -> bool {
    match bytes {
        [128.., _] => true, //~ ERROR `X..` patterns in slices are experimental
        _ => false,
    }
}

fn main() {}
