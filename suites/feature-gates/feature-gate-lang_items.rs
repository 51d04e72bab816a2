// `#[lang]` needs the feature `lang_items`.

#[lang = "teleport"]
//~^ ERROR lang items are subject to change
//~| ERROR definition of an unknown lang item: `teleport`
fn teleport() {}

fn main() {}
