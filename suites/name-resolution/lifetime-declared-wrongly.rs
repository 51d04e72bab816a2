// A lifetime parameter may not repeat or shadow another, nor take a reserved name.

struct Holder<'a>(&'a u8);

impl<'a> Holder<'a> {
    fn shadows<'a>() {} //~ ERROR lifetime name `'a` shadows a lifetime name that is already in scope
}

fn repeats<'a, 'a, T, T>() {}
//~^ ERROR the name `'a` is already used for a generic parameter in this item's
//~| ERROR the name `T` is already used for a generic parameter in this item's
fn reserved<'static, '_>() {}
//~^ ERROR invalid lifetime parameter name: `'static`
//~| ERROR `'_` cannot be used here

fn main() {}
