// A procedural macro is a function from token streams to a token stream, of one kind only.
//@ edition: 2021
//@ compile-flags: --crate-type=proc-macro

extern crate proc_macro;
use proc_macro::TokenStream;
#[proc_macro]
pub fn counted(input: u8) -> TokenStream { loop {} }
//~^ ERROR function-like proc macro has incorrect signature
#[proc_macro_attribute]
pub fn lonely(input: TokenStream) -> TokenStream { input }
//~^ ERROR attribute proc macro has incorrect signature
#[proc_macro]
#[proc_macro_derive(Both)]
//~^ ERROR `#[proc_macro_derive]` and `#[proc_macro]` attributes cannot both be applied
pub fn both(input: TokenStream) -> TokenStream { input }
