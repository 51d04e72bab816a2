// A default for an associated type needs the feature `associated_type_defaults`.

trait Shape {
    type Unit = u32; //~ ERROR associated type defaults are unstable
}

fn main() {}
