// A defining use has distinct lifetime parameters, all uses agree, and the alias itself must imply the bounds.

#![feature(type_alias_impl_trait)]

type Concrete<'a> = impl Sized;
#[define_opaque(Concrete)]
fn concrete() -> Concrete<'static> {}
//~^ ERROR expected generic lifetime parameter, found `'static`

type Twice<'a, 'b> = impl Sized;
#[define_opaque(Twice)]
fn twice<'a>() -> Twice<'a, 'a> {}
//~^ ERROR non-defining opaque type use in defining scope

type Either<'a, 'b> = impl Sized;
#[define_opaque(Either)]
fn first<'a, 'b>(x: &'a u8) -> Either<'a, 'b> {
    x
}
#[define_opaque(Either)]
fn second<'a, 'b>(x: &'b u8) -> Either<'a, 'b> {
    x
    //~^ ERROR concrete type differs from previous defining opaque type use
}

type Unbounded<'a, T> = impl Sized;
#[define_opaque(Unbounded)]
fn unbounded<'a, T>(x: &'a T) -> Unbounded<'a, T> {
    x
    //~^ ERROR the parameter type `T` may not live long enough
}

fn main() {}
