// A foreign static with a `linkage` may be absent, so its type must be able to be null.
#![feature(linkage)]
extern "C" {
    #[linkage = "extern_weak"]
    static HOOK: Option<extern "C" fn()>;
    #[linkage = "extern_weak"]
    static COUNT: u32;
    //~^ ERROR invalid type for variable with `#[linkage]` attribute
}

fn main() {}
