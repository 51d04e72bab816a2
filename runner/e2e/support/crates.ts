// The texts of small crates that need no registry.

export const manifest = (name: string, rest = '', version = '0.1.0'): string =>
  `[package]\nname = "${name}"\nversion = "${version}"\nedition = "2021"\n${rest}`;

/** A derive macro, `Named`, that refuses an enum with this message. */
export const derive = (message: string): string => `use proc_macro::TokenStream;
#[proc_macro_derive(Named)]
pub fn named(item: TokenStream) -> TokenStream {
    if item.to_string().contains("enum") { "compile_error!(\\"${message}\\");".parse().unwrap() } else { TokenStream::new() }
}
`;

/** A package in trybuild's place. gilt never builds it, so it needs no code. */
export const trybuildStub = (version: string): Record<string, string> => ({
  'stub/Cargo.toml': manifest('trybuild', '', version),
  'stub/src/lib.rs': 'compile_error!("trybuild itself is not built");\n',
});

export const USES_TRYBUILD = '[dev-dependencies]\ntrybuild = { path = "stub" }\n';
