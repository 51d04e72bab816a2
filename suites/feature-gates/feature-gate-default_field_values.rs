// A default value for a field needs the feature `default_field_values`, even under a false `cfg`.

#[cfg(false)]
struct Retry {
    times: u8 = 3, //~ ERROR default values on fields are experimental
}

fn main() {}
