---
//~^ ERROR frontmatters are experimental
---
// A frontmatter needs the feature `frontmatter`.

fn main() {}
