// A `box` pattern needs the feature `box_patterns`.

fn open(boxed: Box<u8>) {
    let box _inner = boxed; //~ ERROR box pattern syntax is experimental
}

fn main() {}
