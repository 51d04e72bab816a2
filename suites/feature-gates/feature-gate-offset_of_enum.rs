// `offset_of!` on an enum needs the feature `offset_of_enum`.

enum Shape {
    Circle(u8),
}

fn main() {
    std::mem::offset_of!(Shape, Circle.0); //~ ERROR using enums in offset_of is experimental
}
