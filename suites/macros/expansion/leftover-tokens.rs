// An expansion must be used up by its position.

macro_rules! two {
    () => { u8, u16 }; //~ ERROR macro expansion ignores `,` and any tokens following
}

type One = two!();

fn main() {}
