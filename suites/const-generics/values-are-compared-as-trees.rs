// Two arguments are the same if their values are, however they are written.

#![feature(adt_const_params, unsized_const_params)]
#![allow(incomplete_features, dead_code)]

#[derive(PartialEq, Eq, std::marker::ConstParamTy)]
enum Shape {
    Dot,
    Line(u8, &'static str),
}

struct Drawn<const S: Shape>;

const LINE: Shape = Shape::Line(2, "red");

fn main() {
    let _: Drawn<LINE> = Drawn::<{ Shape::Line(1 + 1, "red") }>;
    let _: Drawn<LINE> = Drawn::<{ Shape::Dot }>;
    //~^ ERROR mismatched types
}
