// `pub(in path)` names a module around the item.
//@ edition: 2021

mod other {}
enum Choice {}

mod outer {
    mod inner {
        pub(in crate::outer) struct Fine;
        pub(in crate::other) struct Elsewhere; //~ ERROR visibilities can only be restricted to ancestor modules
        pub(in crate::Choice) struct NotAModule; //~ ERROR expected module, found enum `crate::Choice`
        pub(in outer) struct Relative;
        //~^ ERROR relative paths are not supported in visibilities in 2018 edition or
    }
}

fn main() {}
