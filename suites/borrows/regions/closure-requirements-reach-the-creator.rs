// A closure cannot know how its creator's lifetimes relate, so the creator is checked in its stead.

fn known<'a: 'b, 'b>(x: &'a u8, slot: &mut &'b u8) {
    (|| (|| *slot = x)())();
}

fn unknown<'a, 'b>(x: &'a u8, slot: &mut &'b u8) {
    (|| (|| *slot = x)())();
    //~^ ERROR lifetime may not live long enough
}

fn needs<'a, T: 'a>(_: &'a u8) {}

fn type_test<'a, T>(x: &'a u8) {
    (|| needs::<'a, T>(x))();
    //~^ ERROR the parameter type `T` may not live long enough
}

fn main() {}
