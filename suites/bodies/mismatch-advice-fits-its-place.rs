// The advice for a mismatch minds what the expression is a part of.

fn takes(_: u8) {}

fn main() {
    let _ = if true { Some(1) } else { 2 };
    //~^ ERROR incompatible types
    let _ = 1u8..2u16;
    //~^ ERROR mismatched types
    let _: u8 = i8::from(true);
    //~^ ERROR mismatched types
    takes(..);
    //~^ ERROR mismatched types
}

fn cast() {
    let step = 1;
    let _ = (|| step) as fn() -> i32;
    //~^ ERROR non-primitive cast
}
