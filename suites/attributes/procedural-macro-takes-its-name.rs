// A procedural macro is in the macro namespace of its own crate, where it cannot be called.
//@ compile-flags: --crate-type proc-macro
//@ edition: 2021
extern crate proc_macro;
use proc_macro::TokenStream;

#[proc_macro]
pub fn echo(input: TokenStream) -> TokenStream { input }

#[proc_macro_derive(Twice)]
pub fn first(input: TokenStream) -> TokenStream { input }

#[proc_macro_derive(Twice)] //~ ERROR the name `Twice` is defined multiple times
pub fn second(input: TokenStream) -> TokenStream { input }

fn call() {
    echo!(); //~ ERROR can't use a procedural macro from the same crate that defines it
}
