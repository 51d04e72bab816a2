// The format of the trybuild crate: no directives or annotations, and one `.stderr` for each case that must fail.

import path from 'node:path';
import type { Snapshot } from '../../checks/snapshot.ts';
import type { Command } from '../../compilers/compiler.ts';
import type { CaseContext, Compiled, Dialect, Execution, Plan, Skip } from '../../pipeline/plan.ts';
import { rulesFor } from '../../suite/settings.ts';
import { snapshotPath } from '../../suite/suite.ts';
import { UsageError } from '../../support/errors.ts';
import { applyRules } from '../../support/rust-regex.ts';
import { libraryPath, PROGRAM_SUFFIX } from '../common/crate-files.ts';
import type { Batch } from './batch.ts';
import { discovery, isListedBy, type ListedCase, listingsOf, revisionsOf } from './listing.ts';
import { normalize } from './normalize.ts';
import { settings, type TrybuildSuite } from './settings.ts';
import { formsOf } from './snapshot.ts';
import type { Rules } from './versions.ts';

type TrybuildCase = CaseContext & { readonly suite: TrybuildSuite; readonly dependencies: Batch };

/** Cargo passes none of these on. */
const TOTALS = /^aborting due to|warnings? emitted$/;

/** Turns cargo's command for the scratch package's binary into the one for a case. */
function commandOf({ suite, dependencies, outDir, modes }: TrybuildCase, file: string, crateName: string): Command {
  const { command, release } = dependencies;
  const edition = modes.edition ?? suite.settings.edition;
  const replaced: Record<string, string> = { '--crate-name': crateName, '--out-dir': outDir };
  const args = command.args.flatMap((arg, index, all) => {
    if (arg === 'main.rs') return file;
    if (edition && arg.startsWith('--edition=')) return `--edition=${edition}`;
    // Cargo asks for colours and takes them out again.
    if (arg.startsWith('--json=')) return [];
    if (arg.startsWith('extra-filename=')) return 'extra-filename=';
    return Object.hasOwn(replaced, all[index - 1]) ? replaced[all[index - 1]] : arg;
  });
  return {
    args: [...args, ...(release.fixesWidth ? ['--diagnostic-width=140'] : []), ...suite.settings.flags],
    cwd: command.cwd,
    env: { ...dependencies.env, ...command.env, CARGO_CRATE_NAME: crateName, CARGO_BIN_NAME: crateName },
  };
}

function executionOf({ outDir, toolchain }: TrybuildCase, compile: Command, crateName: string): Execution {
  const searched = compile.args.flatMap((arg) => /^(?:dependency|native)=(.*)/s.exec(arg)?.[1] ?? []);
  const standard = toolchain.sysroot && path.join(toolchain.sysroot, 'lib/rustlib', toolchain.host, 'lib');
  const onlyForCompiles = { CARGO_CRATE_NAME: undefined, CARGO_BIN_NAME: undefined, CARGO_PRIMARY_PACKAGE: undefined };
  const env = { ...compile.env, ...onlyForCompiles, ...libraryPath(...searched, standard) };
  return {
    program: path.join(outDir, crateName + PROGRAM_SUFFIX),
    command: { args: [], cwd: compile.cwd, env },
    accepts: ['pass'],
    snapshots: () => [],
  };
}

function renderedIn({ lines }: Compiled): string[] {
  const records = new Map(lines.flatMap((line) => (line.kind === 'diagnostic' ? [[line.text, line.diagnostic]] : [])));
  return [...records.values()]
    .filter(({ level, message }) => level !== 'failure-note' && !TOTALS.test(message))
    .map(({ rendered }) => rendered ?? '');
}

function snapshotOf(context: TrybuildCase, { listed }: ListedCase, crateName: string, compiled: Compiled): Snapshot {
  const { release, places } = context.dependencies;
  const rendered = renderedIn(compiled);
  const ownRules = rulesFor(context.suite.settings, 'stderr');
  const normalized = (rules: Rules): string =>
    applyRules(normalize(rendered, { ...places, test: listed, crateName }, rules), ownRules);
  return { path: snapshotPath(context.file, 'stderr'), ...formsOf(normalized, release) };
}

function skipOf({ suite, file, dependencies, revision }: TrybuildCase): Skip {
  if (revision && dependencies.cases.some((one) => one.path === file.path)) {
    return { skip: 'the file is listed fewer times under this cfg' };
  }
  const conditions = listingsOf(suite)
    .filter((listing) => isListedBy(listing, suite, file.path))
    .map(({ cfg }) => `cfg(${cfg})`);
  return { skip: `listed only under ${conditions.join(' or ')}` };
}

async function plan(context: TrybuildCase): Promise<Plan | Skip> {
  const { cases, places } = context.dependencies;
  const listed = cases.filter((one) => one.path === context.file.path)[Number(context.revision ?? 1) - 1];
  if (!listed) return skipOf(context);
  const crateName = `trybuild${String(cases.indexOf(listed)).padStart(3, '0')}`;
  const command = commandOf(context, path.resolve(places.crate, listed.listed), crateName);
  if (listed.mustPass) {
    return { command, expectedStatus: 0, execution: executionOf(context, command, crateName), snapshots: () => [] };
  }
  return {
    command,
    expectedStatus: 1,
    hasDiagnostics: ({ lines }) =>
      lines.some((line) => line.kind === 'diagnostic' && line.diagnostic.level === 'error'),
    snapshots: (compiled) => [snapshotOf(context, listed, crateName, compiled)],
  };
}

export const trybuild: Dialect = {
  isRustc: true,
  settings,
  discovery,
  buildDependencies: async (request: TrybuildCase) => (await import('./batch.ts')).prepareBatch(request, request.suite),
  revisions: (_text, { suite, path: file }) => revisionsOf(suite as TrybuildSuite, file),
  plan,
  snapshotNames: () => /^stderr$/,
  fromEnvironment({ TRYBUILD = 'wip' }) {
    if (TRYBUILD !== 'wip' && TRYBUILD !== 'overwrite') {
      throw new UsageError(`TRYBUILD must be \`overwrite\` or \`wip\`, not \`${TRYBUILD}\``);
    }
    return { bless: TRYBUILD === 'overwrite', filters: [] };
  },
};
