// `use<..>` lists generic parameters, which `Self` in an impl is not.
//@ edition: 2021

struct Plain;

impl Plain {
    fn alias() -> impl Sized + use<Self> {}
    //~^ ERROR `Self` can't be captured in `use<...>` precise captures list, since it is an alias
    fn other() -> impl Sized + use<Plain> {}
    //~^ ERROR expected type or const parameter, found struct `Plain`
    fn absent() -> impl Sized + use<Absent> {}
    //~^ ERROR cannot find type or const parameter `Absent` in this scope
}

fn main() {}
