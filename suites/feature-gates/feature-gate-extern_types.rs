// A type in an `extern` block needs the feature `extern_types`.

extern "C" {
    type Handle; //~ ERROR extern types are experimental
}

fn main() {}
