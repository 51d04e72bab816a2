// A transparent union needs the feature `transparent_unions`.

#[repr(transparent)]
union Byte { //~ ERROR transparent unions are unstable
    value: u8,
}

fn main() {}
