// Importing a trait's function needs the feature `import_trait_associated_functions`.
//@ edition: 2021

use Default::default; //~ ERROR `use` associated items of traits is unstable

fn main() {}
