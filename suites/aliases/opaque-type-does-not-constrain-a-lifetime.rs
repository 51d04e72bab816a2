// A lifetime that only an opaque type mentions is not determined by it.
#![feature(type_alias_impl_trait)]

type View<'a> = impl Sized;

#[define_opaque(View)]
fn view(text: &str) -> View<'_> {
    text
}

type Open = for<'a> fn(View<'a>) -> &'a str;
//~^ ERROR which is not constrained by the fn input types

fn main() {}
