// A lang item goes on its kind of item.
//@ edition: 2021

#![feature(lang_items)]
#[lang = "drop"]
//~^ ERROR `drop` lang item must be applied to a trait
static NOT_A_TRAIT: u8 = 0;

fn main() {}
