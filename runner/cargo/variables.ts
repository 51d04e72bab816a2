// The variables that cargo sets for a package's own tests.

import type { ScriptRun } from './cargo.ts';
import { folderOf, type Package } from './workspace.ts';

export const variablesOfScript = (script: ScriptRun | undefined): Record<string, string> =>
  script ? { OUT_DIR: script.out_dir, ...Object.fromEntries(script.env) } : {};

/** `CARGO_CRATE_NAME` is left out: rustc words its help differently when that is set. */
export function variablesOf(owner: Package, script: ScriptRun | undefined): Record<string, string> {
  const [, major, minor, patch, pre = ''] = /^(\d+)\.(\d+)\.(\d+)(?:-([^+]+))?/.exec(owner.version) ?? [];
  return {
    CARGO_MANIFEST_DIR: folderOf(owner),
    CARGO_MANIFEST_PATH: owner.manifest_path,
    CARGO_PKG_NAME: owner.name,
    CARGO_PKG_VERSION: owner.version,
    CARGO_PKG_VERSION_MAJOR: major,
    CARGO_PKG_VERSION_MINOR: minor,
    CARGO_PKG_VERSION_PATCH: patch,
    CARGO_PKG_VERSION_PRE: pre,
    CARGO_PKG_AUTHORS: owner.authors.join(':'),
    CARGO_PKG_DESCRIPTION: owner.description ?? '',
    CARGO_PKG_HOMEPAGE: owner.homepage ?? '',
    CARGO_PKG_REPOSITORY: owner.repository ?? '',
    CARGO_PKG_LICENSE: owner.license ?? '',
    CARGO_PKG_LICENSE_FILE: owner.license_file ?? '',
    CARGO_PKG_README: owner.readme ?? '',
    CARGO_PKG_RUST_VERSION: owner.rust_version ?? '',
    ...variablesOfScript(script),
  };
}
